import { createHmac, hkdfSync, randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { config } from "@/lib/config/config";
import { StartupError } from "@/lib/errors/startup-error";
import { processWide } from "@/lib/process-wide";

export const secretFile = (): string => path.join(config().dataDir, "secret.key");

export const hasMasterSecret = (): boolean => config().secretKey !== undefined || existsSync(secretFile());

/** Written aside and then linked, so that of two processes starting together one wins and neither reads half a file. */
export function createMasterSecret(): void {
  const draft = `${secretFile()}.${process.pid}`;
  writeFileSync(draft, `${randomBytes(32).toString("hex")}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, secretFile());
  } catch (error) {
    // Some file systems, such as a shared folder in a container, have no links.
    if (!existsSync(secretFile()))
      writeFileSync(secretFile(), readFileSync(draft), { flag: "wx", mode: 0o600, flush: true });
    else if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  } finally {
    rmSync(draft);
  }
}

const masterSecret = processWide("secrets.master", () => {
  const secret = config().secretKey ?? readFileSync(secretFile(), "utf8").trim();
  if (secret.length < 32) throw new StartupError(`${secretFile()} is damaged. Put back a copy from a backup.`);
  return secret;
});

/** Each use of the master secret gets a key of its own. */
export function deriveKey(purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", masterSecret(), "ratatosk", purpose, 32));
}

/** For a value that is too easy to guess for a plain hash to hide it. */
export const keyedHash = (purpose: string, value: string): string =>
  createHmac("sha256", deriveKey(purpose)).update(value).digest("hex");
