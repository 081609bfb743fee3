import { ensureBuilt } from "./steps/build.js";
import { ensureInstalled } from "./steps/install.js";

await ensureInstalled();
await ensureBuilt();
console.log("The build is up to date.");
