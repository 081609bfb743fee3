// npm runs this before it packs, which includes installing from a git URL, and after a plain `npm install` in a clone.
import { existsSync } from "node:fs";
import { ensureBuilt } from "./steps/build.js";
import { ensureInstalled, INSTALLING } from "./steps/install.js";
import { inRoot } from "./steps/run.js";

const canBuild = () => existsSync(inRoot("node_modules/esbuild"));

if (!process.env[INSTALLING]) {
  if (!canBuild() && /^(pack|publish)$/.test(process.env.npm_command ?? "")) await ensureInstalled();
  if (canBuild()) await ensureBuilt();
}
