import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { unlinkExternals } from "./portable.js";
import { inRoot, root, runTool } from "./run.js";
import { DATABASES, SCHEMA, schemaFor } from "./schemas.js";
import { digestOf, whenStale } from "./stamp.js";

const SOURCES = ["app", "components", "lib", "messages", "prisma", "public", "server", "scripts/steps"];
const CONFIGURATION = ["instrumentation.ts", "next.config.ts", "package.json", "package-lock.json", "tsconfig.json"];

const GENERATED = "lib/db/generated";

/** @param {string} schema */
function generateClient(schema) {
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  runTool("prisma/build/index.js", ["generate", "--no-hints", "--schema", schema], env);
}

/** @param {string} kind */
function migrationsOf(kind) {
  const folder = inRoot(`prisma/migrations/${kind}`);
  return readdirSync(folder)
    .sort()
    .map((file) => ({ name: file.replace(/\.sql$/, ""), sql: readFileSync(`${folder}/${file}`, "utf8") }));
}

/** Prisma's client for each database, and the migrations as a module so that no bundle has to find them on disk. */
export async function generateDatabaseCode() {
  await whenStale({ stamp: `${GENERATED}/.stamp`, inputs: ["prisma", "package-lock.json"] }, () => {
    rmSync(inRoot(GENERATED), { recursive: true, force: true });
    generateClient(SCHEMA);
    const derived = schemaFor("postgresql", readFileSync(inRoot(SCHEMA), "utf8"));
    writeFileSync(inRoot(`${GENERATED}/postgresql.prisma`), derived.replace(`../${GENERATED}`, "postgresql"));
    generateClient(`${GENERATED}/postgresql.prisma`);
    const migrations = Object.fromEntries(DATABASES.map((kind) => [kind, migrationsOf(kind)]));
    writeFileSync(inRoot(`${GENERATED}/migrations.ts`), `export const migrations = ${JSON.stringify(migrations)};\n`);
  });
}

/**
 * Bundles a program that runs outside Next.
 * @param {string} entry
 * @param {string} outdir
 */
export async function bundle(entry, outdir) {
  const esbuild = await import("esbuild");
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    outdir,
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
  });
}

export async function bundleServer() {
  rmSync(inRoot("dist"), { recursive: true, force: true });
  await bundle("server/main.ts", "dist");
}

export async function ensureBuilt() {
  await generateDatabaseCode();
  const step = { stamp: "dist/.stamp", inputs: [...SOURCES, ...CONFIGURATION], outputs: [".next/BUILD_ID"] };
  await whenStale(step, async () => {
    console.log("Building the site. This takes about a minute, and happens again only after an update.");
    // Instances that were built apart must agree on the build's id, and on the ids of actions, which Next salts with this
    // key. It need not be secret, since it also encrypts only what an inline action captures, and ESLint allows none.
    runTool("next/dist/bin/next", ["build"], {
      NEXT_TELEMETRY_DISABLED: "1",
      NODE_ENV: "production",
      NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: Buffer.alloc(32, "ratatosk").toString("base64"),
      RATATOSK_BUILD_ID: digestOf(step.inputs).slice(0, 20),
    });
    unlinkExternals();
    await bundleServer();
  });
}
