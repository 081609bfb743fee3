// npm run bench [-- PART...]
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import path from "node:path";
import { benchAdmin } from "./admin";
import { benchGame } from "./game";
import { benchImport } from "./import";
import { benchLibrary } from "./library";
import { seedSite, type Site } from "./seed";

const PARTS: Record<string, (small: Site, large: Site) => Promise<void>> = {
  game: benchGame,
  library: benchLibrary,
  admin: benchAdmin,
  import: benchImport,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PARTS));
if (unknown) throw new Error(`There is no part named ${unknown}. Choose from: ${Object.keys(PARTS).join(", ")}.`);

const scratch = mkdtempSync(path.join(tmpdir(), "ratatosk-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));

console.log(
  `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\nSeeding sites of 10,000 and 100,000 profiles\n`,
);
const small = await seedSite({ DATA_DIR: path.join(scratch, "small") }, 10_000);
const large = await seedSite({ DATA_DIR: path.join(scratch, "large") }, 100_000);
for (const [name, run] of Object.entries(PARTS))
  if (asked.length === 0 || asked.includes(name)) await run(small, large);
