import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inRoot } from "./run.js";

const LINKS = inRoot(".next/node_modules");

/**
 * Turbopack reaches each package that it has not bundled through a link such as .next/node_modules/sharp-20c6a5da84e2135f.
 * A tarball carries no links, so the build is made to ask for the packages by their own names.
 */
export function unlinkExternals() {
  if (!existsSync(LINKS)) return;
  const aliases = readdirSync(LINKS).flatMap((name) =>
    name.startsWith("@") ? readdirSync(path.join(LINKS, name)).map((inner) => `${name}/${inner}`) : name,
  );
  const files = readdirSync(inRoot(".next/server"), { recursive: true, encoding: "utf8" });
  for (const file of files.filter((name) => name.endsWith(".js")).map((name) => inRoot(`.next/server/${name}`))) {
    const code = readFileSync(file, "utf8");
    const plain = aliases.reduce((text, alias) => text.replaceAll(alias, alias.replace(/-[0-9a-f]{16}$/, "")), code);
    if (plain !== code) writeFileSync(file, plain);
  }
  rmSync(LINKS, { recursive: true });
}
