import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { inRoot, root, runTool } from "./run.js";
import { whenStale } from "./stamp.js";

const SOURCES = ["app", "components", "lib", "messages", "prisma", "public", "server", "scripts/steps/build.js"];
const CONFIGURATION = ["instrumentation.ts", "next.config.ts", "package.json", "package-lock.json", "tsconfig.json"];

/** Prisma's client, and the migrations as a module so that no bundle has to find them on disk. */
export async function generateDatabaseCode() {
  await whenStale({ stamp: "lib/db/generated/.stamp", inputs: ["prisma", "package-lock.json"] }, () => {
    runTool("prisma/build/index.js", ["generate", "--no-hints"], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: "1",
    });
    const folder = inRoot("prisma/migrations/sqlite");
    const migrations = readdirSync(folder)
      .sort()
      .map((file) => ({ name: file.replace(/\.sql$/, ""), sql: readFileSync(`${folder}/${file}`, "utf8") }));
    writeFileSync(
      inRoot("lib/db/generated/migrations.ts"),
      `export const migrations = ${JSON.stringify(migrations)};\n`,
    );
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
    runTool("next/dist/bin/next", ["build"], { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" });
    await bundleServer();
  });
}
