import { fail, succeeds } from "./run.js";
import { whenStale } from "./stamp.js";

/** Set while we run npm, so that its call of prepare.js does not build before it is asked to. */
export const INSTALLING = "RATATOSK_INSTALLING";

function checkNodeVersion() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  fail(`Ratatosk needs Node 20.19 or later, and this is ${process.versions.node}. Get one at https://nodejs.org.`);
}

export async function ensureInstalled() {
  checkNodeVersion();
  await whenStale({ stamp: "node_modules/.ratatosk-installed", inputs: ["package-lock.json"] }, () => {
    console.log("Installing packages. This takes about a minute, or several if SQLite has to be compiled here.");
    // Prisma downloads its schema engine unless it is told of one. Nothing here uses that engine.
    const env = { JOBS: "max", ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, [INSTALLING]: "1" };
    if (succeeds("npm ci --include=dev --no-audit --no-fund --loglevel=error", [], { env, shell: true })) return;
    fail(
      "Installing failed; npm's output above says why. If it names node-gyp, install Python 3 and a C++ compiler " +
        "(Debian and Ubuntu: apt install python3 build-essential), then try again.",
    );
  });
}
