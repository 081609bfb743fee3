import { existsSync, writeFileSync } from "node:fs";
import Database from "better-sqlite3";
import { StartupError } from "@/lib/errors/startup-error";
import { BUSY_TIMEOUT_MS } from "./sqlite-adapter";

export interface Migration {
  name: string;
  sql: string;
}

function pendingIn(connection: Database.Database, migrations: Migration[]): Migration[] {
  const hasTable = connection.prepare("SELECT 1 FROM sqlite_master WHERE name = '_Migration'").get();
  const applied = hasTable ? (connection.prepare('SELECT name FROM "_Migration"').pluck().all() as string[]) : [];
  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown) {
    throw new StartupError(
      `${connection.name} was written by a newer Ratatosk (it has migration ${unknown}) and was left untouched. Update Ratatosk.`,
    );
  }
  return migrations.filter(({ name }) => !applied.includes(name));
}

function applyPending(connection: Database.Database, migrations: Migration[]): string[] {
  // Asked again under the write lock, since another process may have been starting too.
  const pending = pendingIn(connection, migrations);
  connection.exec('CREATE TABLE IF NOT EXISTS "_Migration" (name TEXT PRIMARY KEY, "appliedAt" INTEGER NOT NULL)');
  for (const { name, sql } of pending) {
    connection.exec(sql);
    connection.prepare('INSERT INTO "_Migration" VALUES (?, ?)').run(name, Date.now());
  }
  if ((connection.pragma("foreign_key_check") as unknown[]).length > 0)
    throw new Error("A migration broke a foreign key.");
  return pending.map(({ name }) => name);
}

/** Applies all that is pending or nothing, and returns the names applied. */
export function migrate(file: string, migrations: Migration[]): string[] {
  // SQLite gives its other files the mode of this one.
  if (!existsSync(file)) writeFileSync(file, "", { flag: "a", mode: 0o600 });
  const connection = new Database(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    if (pendingIn(connection, migrations).length === 0) return [];
    connection.pragma("journal_mode = WAL");
    // Altering a table means copying and dropping it, which must not cascade.
    connection.pragma("foreign_keys = OFF");
    return connection.transaction(applyPending).immediate(connection, migrations);
  } finally {
    connection.close();
  }
}
