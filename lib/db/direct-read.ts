import Database from "better-sqlite3";
import { config } from "@/lib/config/config";
import { KIB } from "@/lib/limits";
import { processWide } from "@/lib/process-wide";
import { BUSY_TIMEOUT_MS } from "./sqlite-adapter";

const reader = processWide("db.reader", () => {
  const connection = new Database(config().databaseFile, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  // Mapped pages survive a write by the other connection, which empties the page cache.
  connection.pragma(`mmap_size = ${64 * KIB * KIB}`);
  connection.pragma("cache_size = -2000");
  return { connection, statements: new Map<string, Database.Statement>() };
});

/**
 * A query for the game's hot paths, where Prisma would cost twenty times the read itself. It has a connection of its
 * own, so it sees exactly what any process has committed and never waits for a transaction. Times are milliseconds.
 */
export function directRead<Row>(sql: string): (...parameters: string[]) => Promise<Row[]> {
  return async (...parameters) => {
    const { connection, statements } = reader();
    let statement = statements.get(sql);
    if (!statement) statements.set(sql, (statement = connection.prepare(sql)));
    return statement.all(...parameters) as Row[];
  };
}

export function closeDirectReads(): void {
  reader().connection.close();
}
