import { execSync } from "node:child_process";
import { readdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { callAction, cookieOf } from "@/testing/actions";
import { launcherFor, send } from "@/testing/launcher";
import { asFile, pattern } from "@/testing/png";
import { startServer } from "@/testing/server";
import { cleanEnv, emptySite, ROOT, scratchDir } from "@/testing/template";

const npm = (command, cwd) =>
  execSync(`npm ${command}`, { cwd, env: { ...cleanEnv(), JOBS: "max" }, encoding: "utf8", stdio: "pipe" });
const listing = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${name} ${statSync(path.join(folder, name)).mtimeMs}`);

test("the tarball, installed in an empty folder, serves with no build and writes only to its data directory", async () => {
  const [packed, folder] = [scratchDir(), scratchDir()];
  const [{ filename, files }] = JSON.parse(npm(`pack --json --pack-destination "${packed}"`, ROOT));
  expect(
    files.map((file) => file.path).filter((name) => /^(data|lib|testing|\.next\/cache)\/|^\.env$|\.map$/.test(name)),
  ).toEqual([]);
  writeFileSync(path.join(folder, "package.json"), "{}");
  npm(`install --no-audit --no-fund "${path.join(packed, filename)}"`, folder);
  expect(npm("exec ratatosk -- --version", folder)).toMatch(/^\d+\.\d+\.\d+/);

  const before = listing(folder);
  const server = await startServer(await emptySite(), {
    root: path.join(folder, "node_modules/ratatosk"),
    cwd: folder,
  });
  onTestFinished(() => server.stop());
  await server.addUser("Alice", { role: "admin" });
  const cookie = await cookieOf(server.url, "Alice");
  expect(
    await callAction(server.url, "addToWardrobeAction", { kind: "skin", file: asFile(pattern(1)) }, cookie),
  ).toMatchObject({ status: 200, code: undefined });

  const assets = (await send(server.url)).text.match(/\/_next\/static\/[^"\\]+/g);
  for (const route of [
    "/wardrobe",
    "/admin/settings",
    "/admin/import",
    "/account/security",
    "/library",
    "/icon.svg",
    "/renders/body/Alice",
    "/oidc/jwks",
    ...assets,
  ])
    expect([route, (await send(server.url + route, { headers: { cookie } })).status]).toEqual([route, 200]);
  const api = launcherFor(server.url);
  expect(await api.play(await api.logIn("Alice"))).toMatchObject({ name: "Alice" });
  expect(await server.stop()).toBe(0);
  expect(listing(folder)).toEqual(before);
}, 1_200_000);
