import path from "node:path";
import Database from "better-sqlite3";
import type { Site } from "./seed";

/** Inserts millions of rows in seconds, which going through Prisma would not. */
export function insertRows(site: Site, table: string, rows: Iterable<Record<string, string | number | null>>): void {
  const database = new Database(path.join(site.env.DATA_DIR ?? "", "ratatosk.db"));
  database.pragma("cache_size = -500000");
  let insert: Database.Statement | undefined;
  database.transaction(() => {
    for (const row of rows) {
      insert ??= database.prepare(
        `INSERT INTO "${table}" (${Object.keys(row).join()}) VALUES (${Object.keys(row).fill("?").join()})`,
      );
      insert.run(Object.values(row));
    }
  })();
  database.close();
}
