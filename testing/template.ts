import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const ROOT = path.join(import.meta.dirname, "..");

/** Nothing of the developer's own site may reach a test. */
export function cleanEnv() {
  const ours =
    /^(PORT|HOST|PUBLIC_URL|DATA_DIR|DATABASE_URL|SECRET_KEY|SMTP_URL|MAIL_FROM|TRUSTED_PROXIES|LOGIN_MIN_INTERVAL_MS|LOG_LEVEL|METRICS_TOKEN|(GITHUB|DISCORD|OIDC)_\w+|NODE_ENV)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name)));
}

/** A folder that goes when the test run ends. */
export const scratchDir = () => mkdtempSync(path.join(process.env.TEST_SCRATCH, "t-"));

/** A migrated data directory with its keys, which saves each test from making an RSA-4096 key. */
export function newDataDir() {
  const dataDir = scratchDir();
  cpSync(path.join(process.env.TEST_SCRATCH, "template"), dataDir, { recursive: true });
  return dataDir;
}

export default function setup() {
  const scratch = (process.env.TEST_SCRATCH = mkdtempSync(path.join(tmpdir(), "ratatosk-test-")));
  const env = { ...cleanEnv(), DATA_DIR: path.join(scratch, "template") };
  execFileSync(process.execPath, [path.join(ROOT, "bin/ratatosk.js"), "user", "list"], {
    env,
    cwd: scratch,
    stdio: "pipe",
  });
  return () => rmSync(scratch, { recursive: true, force: true });
}
