import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @param {string} file a path within the project */
export const inRoot = (file) => path.join(root, file);

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function succeeds(command, args, options) {
  return spawnSync(command, args, { cwd: root, stdio: "inherit", ...options }).status === 0;
}

/**
 * Runs an installed package's script with this Node, which needs no shell on any platform, and stops if it fails.
 * @param {string} script a path within node_modules
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function runTool(script, args, env) {
  const options = { env: { ...process.env, ...env } };
  if (!succeeds(process.execPath, [inRoot(`node_modules/${script}`), ...args], options)) {
    fail(`\`${script.split("/")[0]} ${args.join(" ")}\` failed; its own output above says why.`);
  }
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
