import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import pg from "pg";
import { freePort } from "./ports";

const DEBIAN = "/usr/lib/postgresql";
const FOLDERS = [
  ...(existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => `${DEBIAN}/${version}/bin`) : []),
  ...(process.env.PATH ?? "").split(path.delimiter),
];
const BIN = FOLDERS.find((folder) => existsSync(path.join(folder, "pg_ctl")));

/** CI must have it. Elsewhere its tests run only if it is installed. */
export const hasPostgresql = !!process.env.CI || BIN !== undefined;

export async function query(url, sql, values) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql, values).finally(() => client.end())).rows;
}

/** A real server, in a folder of its own on a free loopback port. Only a durable one waits for the disk. */
export async function startPostgresql({ durable = false } = {}) {
  if (!BIN) throw new Error("This needs PostgreSQL's server programs. On Debian: apt install postgresql");
  const [folder, port] = [mkdtempSync(path.join(tmpdir(), "ratatosk-db-")), await freePort()];
  chmodSync(folder, 0o777);
  // It refuses to run as root.
  const options = { cwd: folder, stdio: "pipe", ...(process.getuid?.() === 0 && { uid: 65534, gid: 65534 }) };
  const run = (program, ...args) => execFileSync(path.join(BIN, program), ["-D", `${folder}/data`, ...args], options);
  const flags = `-p ${port} -h 127.0.0.1 -k '' -c fsync=${durable} -c TimeZone=Asia/Shanghai`;
  const start = () => run("pg_ctl", "start", "-l", `${folder}/log`, "-o", flags);
  const crash = () => run("pg_ctl", "stop", "-m", "immediate");

  // Like most real ones, it is not in UTC and sorts text for people rather than by code point.
  run(
    "initdb",
    "-U",
    "skins",
    "-A",
    "trust",
    "-E",
    "UTF8",
    "--no-locale",
    "--locale-provider=icu",
    "--icu-locale=en",
    "--no-sync",
  );
  start();
  return {
    port,
    url: `postgresql://skins@127.0.0.1:${port}/postgres`,
    start,
    crash,
    remove() {
      if (existsSync(`${folder}/data/postmaster.pid`)) crash();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Makes a database on the server at `url`, and gives its URL. */
export async function createDatabase(url, options = "", name = `site_${randomBytes(6).toString("hex")}`) {
  await query(url, `CREATE DATABASE ${name} ${options}`);
  return new URL(name, url).href;
}
