import { readFileSync } from "node:fs";
import { inRoot } from "./run.js";
import { schemaFor } from "./schemas.js";

/** Prisma's schema engine in its WebAssembly form, which comes from npm where the native one needs a download. */
async function loadEngine() {
  const bindings = await import("@prisma/schema-engine-wasm/schema_engine_bg");
  const bytes = readFileSync(inRoot("node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm"));
  const { instance } = await WebAssembly.instantiate(bytes, { "./schema_engine_bg.js": bindings });
  bindings.__wbg_set_wasm(instance.exports);
  /** @type {() => void} */ (instance.exports.__wbindgen_start)();

  // Comparing two schemas asks nothing of a database, so this adapter serves for both kinds.
  const { PrismaBetterSqlite3 } = await import("@prisma/adapter-better-sqlite3");
  const { bindMigrationAwareSqlAdapterFactory } = await import("@prisma/driver-adapter-utils");
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaBetterSqlite3({ url: ":memory:" }));
  return bindings.SchemaEngine.new({ datamodels: undefined }, () => {}, adapter);
}

/** @type {ReturnType<typeof loadEngine> | undefined} */
let loading;

/**
 * @param {import("./schemas.js").DatabaseKind} kind
 * @param {string | undefined} before a Prisma schema, or nothing for an empty database
 * @param {string} after
 * @returns {Promise<string>} the SQL that leads from one to the other
 */
export async function diffSchemas(kind, before, after) {
  /** @type {(schema: string) => import("@prisma/schema-engine-wasm").DiffTarget} */
  const target = (schema) => ({
    tag: "schemaDatamodel",
    files: [{ path: "schema.prisma", content: schemaFor(kind, schema) }],
  });
  const engine = await (loading ??= loadEngine());
  const { stdout } = await engine.diff({
    from: before ? target(before) : { tag: "empty" },
    to: target(after),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  const sql = stdout ?? "";
  // Text then sorts by code point, as in SQLite, and a search for how a name starts can be a range of its index.
  return kind === "postgresql" ? sql.replaceAll(/(?<=" |TYPE )TEXT\b/g, 'TEXT COLLATE "C"') : sql;
}
