import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Database from "better-sqlite3";
import { timed } from "./measure";
import { newDatabase } from "./postgresql";
import { report, whole } from "./report";
import type { Site } from "./seed";
import { residentMegabytes } from "./servers";

const BCRYPT = `$2a$10$${"a".repeat(53)}`;
const FAST_DIGEST = `$SHA$${"0".repeat(16)}$${"0".repeat(64)}`;

/** Imports an AuthMe table of `count` users into a new site. */
async function importAuthMe(
  scratch: string,
  count: number,
  password: string,
): Promise<{ seconds: number; megabytes: number }> {
  const folder = mkdtempSync(path.join(scratch, "import-"));
  const source = new Database(path.join(folder, "authme.db"));
  source.exec("CREATE TABLE authme (username, realname, password, email, regdate)");
  const insert = source.prepare("INSERT INTO authme VALUES (?, ?, ?, ?, ?)");
  source.transaction(() => {
    for (let n = 0; n < count; n++) insert.run(`old${n}`, `Old${n}`, password, `old${n}@example.com`, 1.6e12 + n);
  })();
  source.close();

  const program = path.resolve("bin/ratatosk.js");
  const options = {
    cwd: tmpdir(),
    env: { NODE_ENV: "production", DATA_DIR: path.join(folder, "data"), DATABASE_URL: await newDatabase() },
    stdio: "ignore",
  } as const;
  execFileSync(process.execPath, [program, "user", "list"], options);
  const child = spawn(process.execPath, [program, "import", "authme", folder], options);
  let megabytes = 0;
  const watching = setInterval(() => (megabytes = Math.max(megabytes, residentMegabytes(child.pid))), 500);
  const elapsed = await timed(() => once(child, "exit"));
  clearInterval(watching);
  if (child.exitCode !== 0) throw new Error("The import failed.");
  return { seconds: elapsed / 1000, megabytes };
}

export async function benchImport({ env }: Site): Promise<void> {
  const scratch = env.DATA_DIR ?? "";
  const [few, many] = [await importAuthMe(scratch, 10_000, BCRYPT), await importAuthMe(scratch, 100_000, BCRYPT)];
  report("Import, 100,000 users against 10,000", `${whole(many.seconds)} s against ${few.seconds.toFixed(1)} s`, {
    value: many.seconds / few.seconds,
    atMost: 12,
  });
  report("Import, peak memory (MB)", `${whole(few.megabytes)} at 10,000`, {
    value: Math.round(many.megabytes),
    atMost: 500,
  });
  report(
    "Import, wrapping fast digests in bcrypt",
    `${(50 / (await importAuthMe(scratch, 50, FAST_DIGEST)).seconds).toFixed(1)} passwords/s`,
  );
}
