#!/usr/bin/env node
import { existsSync } from "node:fs";

const program = new URL("../dist/main.js", import.meta.url);
if (!existsSync(program)) {
  console.error("Ratatosk has not been built yet. Run `npm run build` (or `npm start`) first.");
  process.exit(1);
}
await import(program.href);
