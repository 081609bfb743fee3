import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import Database from "better-sqlite3";
import { query } from "./postgresql";

/** Runs SQL that suits both databases on the site with these variables. A Date may be a parameter. */
export async function sqlOn({ DATA_DIR, DATABASE_URL }, sql, ...parameters) {
  const withDates = (convert) => parameters.map((value) => (value instanceof Date ? convert(value) : value));
  if (DATABASE_URL) {
    let count = 0;
    return query(
      DATABASE_URL,
      sql.replaceAll("?", () => `$${++count}`),
      withDates((date) => date.toISOString()),
    );
  }
  const database = new Database(path.join(DATA_DIR, "ratatosk.db"));
  try {
    const statement = database.prepare(sql);
    return statement[statement.reader ? "all" : "run"](withDates(Number));
  } finally {
    database.close();
  }
}

/** All that a thief of the database would get, as text. */
export async function everythingStored({ DATA_DIR, DATABASE_URL }) {
  if (DATABASE_URL) return (await query(DATABASE_URL, "SELECT schema_to_xml('public', true, false, '') AS xml"))[0].xml;
  const files = readdirSync(DATA_DIR).filter((name) => name.startsWith("ratatosk.db"));
  return files.map((name) => readFileSync(path.join(DATA_DIR, name), "latin1")).join();
}
