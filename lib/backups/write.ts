import { mkdir, rename, stat } from "node:fs/promises";
import path from "node:path";
import type { Database } from "@/lib/db/database";
import { StartupError } from "@/lib/errors/startup-error";
import { secretInFile } from "@/lib/secrets/master-secret";
import { VERSION } from "@/lib/site/version";
import { withDraft } from "./draft";
import { claimedHash, sealBackup } from "./file";

async function mayReplace(file: string): Promise<boolean> {
  const found = await stat(file).catch(() => undefined);
  return !found || (found.isFile() && (found.size === 0 || (await claimedHash(file)) !== undefined));
}

/** Writes the site as it is at one moment, beside a running server. The file appears whole or not at all. */
export async function writeBackup(database: Database, file: string): Promise<{ hasSecret: boolean }> {
  if (!(await mayReplace(file)))
    throw new StartupError(`${file} exists and is not a backup, so it was left alone. Name a new file.`);
  const secret = secretInFile();
  try {
    await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
    await withDraft(path.dirname(file), async (draft) => {
      await database.copyTo(draft);
      await sealBackup(draft, { madeAt: new Date().toISOString(), version: VERSION, secret });
      await rename(draft, file);
    });
  } catch (error) {
    if (!/^(E[A-Z]+$|SQLITE_(FULL|IOERR))/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    throw new StartupError(
      `Cannot write the backup ${file}: ${(error as Error).message}. Check that this user may write there, and that the disk has room.`,
    );
  }
  return { hasSecret: secret !== undefined };
}
