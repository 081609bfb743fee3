import { rmSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchDir } from "@/testing/template";
import { whenStale } from "./stamp.js";

test("a step runs again when its input changes, its output is gone or it failed, and not for a new date", async () => {
  const folder = scratchDir();
  const [input, output, stamp] = ["input", "output", "stamp"].map((name) => path.join(folder, name));
  const named = (file) => path.relative(ROOT, file);
  const step = { stamp: named(stamp), inputs: [named(input)], outputs: [named(output)] };
  const runs = async () => {
    let ran = false;
    await whenStale(step, () => {
      writeFileSync(output, "");
      ran = true;
    });
    return ran;
  };

  writeFileSync(input, "one");
  expect([await runs(), await runs()]).toEqual([true, false]);
  utimesSync(input, 1, 1);
  expect(await runs()).toBe(false);
  rmSync(output);
  expect(await runs()).toBe(true);
  writeFileSync(input, "two");
  await expect(whenStale(step, () => Promise.reject(new Error("failed")))).rejects.toThrow("failed");
  writeFileSync(input, "one");
  expect(await runs()).toBe(true);
});
