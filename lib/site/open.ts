import { mkdirSync } from "node:fs";
import { config } from "@/lib/config/config";
import { db } from "@/lib/db/client";
import { closeDirectReads } from "@/lib/db/direct-read";
import { migrations } from "@/lib/db/generated/migrations";
import { migrate } from "@/lib/db/migrate";
import { flushDeferredWrites } from "@/lib/db/write-behind";
import { StartupError } from "@/lib/errors/startup-error";
import { processWide } from "@/lib/process-wide";
import { createMasterSecret, hasMasterSecret, secretFile } from "@/lib/secrets/master-secret";
import { generateSiteKey, hasSiteKey, siteKey, storeSiteKey } from "@/lib/signing/site-key";

type Say = (line: string) => void;

const WAY_OUT =
  "Put the right one back. If it is lost for good, `ratatosk secret reset` makes new keys and keeps accounts, UUIDs and skins.";

/** Makes the data directory and brings the database up to date. */
export function openDatabase(say: Say): void {
  const { dataDir, databaseFile } = config();
  try {
    if (mkdirSync(dataDir, { recursive: true, mode: 0o700 })) say(`Created the data directory ${dataDir}`);
    for (const name of migrate(databaseFile, migrations)) say(`Applied the database migration ${name}`);
  } catch (error) {
    if (!(
      error instanceof Error &&
      "code" in error &&
      /^(E[A-Z]+$|SQLITE_(CANTOPEN|NOTADB|READONLY|CORRUPT))/.test(String(error.code))
    ))
      throw error;
    throw new StartupError(
      `Cannot use ${databaseFile}: ${error.message}. Check DATA_DIR, and that this user may write there.`,
    );
  }
}

async function openKeys(say: Say): Promise<void> {
  if (!(await hasSiteKey())) {
    if (!hasMasterSecret()) {
      createMasterSecret();
      say(`Made the master secret ${secretFile()} (keep it with your backups)`);
    }
    say("Making the RSA-4096 signing key");
    await storeSiteKey(db(), 1, await generateSiteKey());
  }
  // New keys would silently break every game server and second factor, so a lost secret stops the start.
  if (!hasMasterSecret()) {
    throw new StartupError(
      `This database has a master secret, but SECRET_KEY is unset and ${secretFile()} is missing. ${WAY_OUT}`,
    );
  }
  await siteKey().catch(() => {
    const source = config().secretKey ? "SECRET_KEY" : secretFile();
    throw new StartupError(`${source} is not the master secret that this database was made with. ${WAY_OUT}`);
  });
}

const opening = processWide("site.opening", (): { done?: Promise<void> } => ({}));

/** Makes whatever a site needs and does not have yet, once in a process. */
export function openSite(say: Say = () => undefined): Promise<void> {
  return (opening().done ??= Promise.resolve().then(() => {
    openDatabase(say);
    return openKeys(say);
  }));
}

export async function closeSite(): Promise<void> {
  await flushDeferredWrites();
  closeDirectReads();
  await db().$disconnect();
}
