import type { Tx } from "@/lib/db/client";
import { Refusal } from "@/lib/errors/refusal";
import type { UserActor } from "@/lib/policy/actor";
import { settings } from "@/lib/settings/settings";

/** Launchers upload at every change of skin and cannot show a wardrobe, so theirs make way for one another. */
async function dropOldestFromLauncher(tx: Tx, ownerId: string): Promise<boolean> {
  const image = { wornAsSkin: { none: { ownerId } }, wornAsCape: { none: { ownerId } } };
  const oldest = await tx.texture.findFirst({
    where: { ownerId, deletedAt: null, fromLauncher: true, image },
    orderBy: { createdAt: "asc" },
  });
  if (oldest) await tx.texture.delete({ where: { id: oldest.id } });
  return oldest !== null;
}

/** Call with the user locked, before adding a texture to their wardrobe. */
export async function makeRoomInWardrobe(tx: Tx, { userId: ownerId, via }: UserActor): Promise<void> {
  const { wardrobeQuota: quota } = await settings();
  if ((await tx.texture.count({ where: { ownerId, deletedAt: null } })) < quota) return;
  if (via !== "launcher" || !(await dropOldestFromLauncher(tx, ownerId)))
    throw new Refusal("wardrobe_full", { values: { quota } });
}
