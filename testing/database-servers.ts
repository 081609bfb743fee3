import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import path from "node:path";
import mysql from "mysql2/promise";
import pg from "pg";
import { expect, onTestFinished } from "vitest";
import { freePort } from "./server";

// Real servers from Debian's packages, each in a folder of its own on a free loopback port.

const MARIADB = "/usr/sbin/mariadbd";
const POSTGRES = existsSync("/usr/lib/postgresql")
  ? `/usr/lib/postgresql/${readdirSync("/usr/lib/postgresql").at(-1)}/bin`
  : "";

/** CI must have them. Elsewhere their tests run only if they are installed. */
export const canRun = {
  mysql: !!process.env.CI || existsSync(MARIADB),
  pgsql: !!process.env.CI || existsSync(`${POSTGRES}/postgres`),
};

async function serve(prepare, connect, options = {}) {
  const [folder, port] = [mkdtempSync(path.join(tmpdir(), "ratatosk-db-")), await freePort()];
  chmodSync(folder, 0o777);
  const [setup, run] = prepare(path.join(folder, "data"), port);
  execFileSync(setup[0], setup.slice(1), { ...options, cwd: folder, stdio: "pipe" });
  const child = spawn(run[0], run.slice(1), { ...options, cwd: folder, stdio: "ignore" });
  onTestFinished(async () => {
    child.kill();
    await once(child, "exit");
    rmSync(folder, { recursive: true, force: true });
  });
  await expect.poll(() => connect(port).then(() => "ready", String), { timeout: 40_000 }).toBe("ready");
  return port;
}

/** Each runs the SQL in a new database, and gives the lines of a Laravel .env that reach it. */
export const startDatabase = {
  async mysql(sql) {
    const common = (data) => [
      "--no-defaults",
      `--datadir=${data}`,
      `--user=${userInfo().username}`,
      "--innodb-log-file-size=8M",
    ];
    const port = await serve(
      (data, at) => [
        ["mariadb-install-db", ...common(data), "--skip-test-db"],
        [
          MARIADB,
          ...common(data),
          `--port=${at}`,
          "--bind-address=127.0.0.1",
          `--socket=${data}/socket`,
          "--skip-grant-tables",
        ],
      ],
      async (at) => {
        const connection = await mysql.createConnection({
          host: "127.0.0.1",
          port: at,
          user: "root",
          multipleStatements: true,
          charset: "utf8mb4",
        });
        await connection
          .query(`CREATE DATABASE skins CHARACTER SET utf8mb4; USE skins; ${sql}`)
          .finally(() => connection.end());
      },
    );
    return `DB_CONNECTION=mysql\nDB_HOST=127.0.0.1\nDB_PORT=${port}\nDB_DATABASE=skins\nDB_USERNAME=root\nDB_PASSWORD=null`;
  },

  async pgsql(sql) {
    const port = await serve(
      (data, at) => [
        [`${POSTGRES}/initdb`, "-D", data, "-U", "skins", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"],
        [`${POSTGRES}/postgres`, "-D", data, "-p", String(at), "-h", "127.0.0.1", "-k", data],
      ],
      async (at) => {
        const client = new pg.Client({ host: "127.0.0.1", port: at, user: "skins", database: "postgres" });
        await client.connect();
        await client.query(sql).finally(() => client.end());
      },
      // It refuses to run as root.
      process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {},
    );
    return `DB_CONNECTION=pgsql\nDB_HOST=127.0.0.1\nDB_PORT=${port}\nDB_DATABASE=postgres\nDB_USERNAME=skins`;
  },
};
