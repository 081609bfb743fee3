import { readFileSync } from "node:fs";
import path from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { diffSchemas } from "@/scripts/steps/schema-diff";
import { scratchDir } from "@/testing/template";
import { migrations } from "./generated/migrations";
import { migrate } from "./migrate";

const newFile = () => path.join(scratchDir(), "test.db");
const first = { name: "1", sql: "CREATE TABLE a (x)" };

function shapeOf(database) {
  const rows = (from, columns) =>
    database
      .prepare(
        `SELECT t.name AS t, ${columns} FROM sqlite_master t, ${from} WHERE t.type = 'table' AND t.name NOT IN ('_Migration', 'sqlite_sequence')`,
      )
      .all()
      .map((row) => JSON.stringify(row))
      .sort();
  return [
    rows("pragma_table_info(t.name) c", 'c.name, c.type, c."notnull", c.dflt_value, c.pk'),
    rows("pragma_index_list(t.name) i, pragma_index_info(i.name) c", 'i.name AS i, i."unique", c.seqno, c.name'),
    rows("pragma_foreign_key_list(t.name) k", 'k."table", k."from", k."to", k.on_delete'),
  ];
}

test("the migrations lead to the schema", async () => {
  const file = newFile();
  migrate(file, migrations);
  const wanted = new Database(":memory:").exec(
    await diffSchemas(undefined, readFileSync("prisma/schema.prisma", "utf8")),
  );
  expect(shapeOf(new Database(file))).toEqual(shapeOf(wanted));
});

test("each migration is applied once", () => {
  const file = newFile();
  expect(migrate(file, [first])).toEqual(["1"]);
  expect(migrate(file, [first, { name: "2", sql: "CREATE TABLE b (x)" }])).toEqual(["2"]);
});

test("a migration that fails leaves nothing behind", () => {
  const file = newFile();
  expect(() => migrate(file, [first, { name: "2", sql: "NONSENSE" }])).toThrow();
  expect(migrate(file, [first])).toEqual(["1"]);
});

test("a database from a newer version is refused untouched", () => {
  const file = newFile();
  migrate(file, [first]);
  const before = readFileSync(file);
  expect(() => migrate(file, [])).toThrow("newer Ratatosk");
  expect(readFileSync(file).equals(before)).toBe(true);
});
