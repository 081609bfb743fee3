import { ensureChromium } from "./steps/browser.js";
import { ensureBuilt } from "./steps/build.js";
import { ensureInstalled } from "./steps/install.js";
import { runTool } from "./steps/run.js";

await ensureInstalled();
await ensureBuilt();
const chromium = await ensureChromium();

runTool("vitest/vitest.mjs", ["run"]);
runTool("@playwright/test/cli.js", ["test"], { CHROMIUM_PATH: chromium });
