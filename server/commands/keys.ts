import type { Command } from "commander";
import { StartupError } from "@/lib/errors/startup-error";
import { CONSOLE } from "@/lib/policy/actor";
import { resetMasterSecret } from "@/lib/secrets/reset";
import { rotateSiteKey } from "@/lib/signing/rotation";
import { siteKey } from "@/lib/signing/site-key";
import { closeSite, openDatabase } from "@/lib/site/open";
import { withSite } from "./with-site";

const RESTART = "Restart your game servers, and have players restart the game: both read the key when they start.";

async function rotateKey(options: { dropOld?: boolean }): Promise<void> {
  await rotateSiteKey(CONSOLE, options);
  console.log(
    `A new key signs from now on; the old public key ${options.dropOld ? "is gone" : "stays listed"}.\n${RESTART}`,
  );
}

async function resetSecret(): Promise<void> {
  openDatabase(console.error);
  if (await siteKey().catch(() => undefined))
    throw new StartupError("The master secret opens this database, so nothing was reset.");
  await resetMasterSecret(CONSOLE);
  await closeSite();
  console.log(`Made new keys and cleared all second factors. Accounts, UUIDs and skins are as they were.\n${RESTART}`);
}

export function addKeyCommands(program: Command): void {
  program
    .command("key")
    .description("manage the key that signs skins and chat certificates")
    .command("rotate")
    .description("sign with a new key, and keep the old public key listed")
    .option("--drop-old", "stop listing the old keys, for when one has leaked")
    .action(withSite(rotateKey));

  const secret = program.command("secret").description("manage the master secret");
  secret
    .command("reset")
    .description("after losing the secret: make new keys and clear second factors, but keep accounts, UUIDs and skins")
    .action(resetSecret);
}
