import { audit } from "@/lib/audit/audit";
import { transaction } from "@/lib/db/client";
import type { Actor } from "@/lib/policy/actor";
import { authorize } from "@/lib/policy/policy";
import { succeedSiteKey } from "@/lib/signing/rotation";
import { generateSiteKey } from "@/lib/signing/site-key";
import { createMasterSecret, hasMasterSecret } from "./master-secret";

/** For a database whose master secret is lost: gives up all that was encrypted under it, and keeps the rest. */
export async function resetMasterSecret(actor: Actor): Promise<void> {
  authorize(actor, "site:maintain");
  if (!hasMasterSecret()) createMasterSecret();
  const privateKey = await generateSiteKey();
  await transaction(async (tx) => {
    await succeedSiteKey(tx, actor, privateKey);
    await tx.playerCertificate.deleteMany();
    await tx.session.deleteMany();
    await audit(tx, actor, "secret_reset", null);
  });
}
