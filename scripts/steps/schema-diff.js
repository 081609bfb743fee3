import { readFileSync } from "node:fs";
import { inRoot } from "./run.js";

/** Prisma's schema engine in its WebAssembly form, which comes from npm where the native one needs a download. */
async function loadEngine() {
  const bindings = await import("@prisma/schema-engine-wasm/schema_engine_bg");
  const bytes = readFileSync(inRoot("node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm"));
  const { instance } = await WebAssembly.instantiate(bytes, { "./schema_engine_bg.js": bindings });
  bindings.__wbg_set_wasm(instance.exports);
  /** @type {() => void} */ (instance.exports.__wbindgen_start)();

  const { PrismaBetterSqlite3 } = await import("@prisma/adapter-better-sqlite3");
  const { bindMigrationAwareSqlAdapterFactory } = await import("@prisma/driver-adapter-utils");
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaBetterSqlite3({ url: ":memory:" }));
  return bindings.SchemaEngine.new({ datamodels: undefined }, () => {}, adapter);
}

/**
 * @param {string | undefined} before a Prisma schema, or nothing for an empty database
 * @param {string} after
 * @returns {Promise<string>} the SQL that leads from one to the other
 */
export async function diffSchemas(before, after) {
  /** @type {(content: string) => import("@prisma/schema-engine-wasm").DiffTarget} */
  const target = (content) => ({ tag: "schemaDatamodel", files: [{ path: "schema.prisma", content }] });
  const engine = await loadEngine();
  const { stdout } = await engine.diff({
    from: before ? target(before) : { tag: "empty" },
    to: target(after),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout ?? "";
}
