import { audit } from "@/lib/audit/audit";
import { lockUser, transaction, type Tx, unlessDuplicate } from "@/lib/db/client";
import { Refusal } from "@/lib/errors/refusal";
import { reindexUploader } from "@/lib/library/index-texture";
import type { Actor } from "@/lib/policy/actor";
import { authorize, can } from "@/lib/policy/policy";
import type { Settings } from "@/lib/settings/definitions";
import { settings } from "@/lib/settings/settings";
import { newId } from "@/lib/uuid";
import { allowedName, claimName, nameColumns, nameTaken } from "./name-claims";
import { offlineUuid } from "./offline-uuid";

export interface NameAndId {
  id: string;
  name: string;
}

/** An offline UUID that has been used before would hand over its former owner's inventory, so it is passed over. */
async function chooseUuid(tx: Tx, name: string, mode: Settings["uuidMode"]): Promise<string> {
  const id = offlineUuid(name);
  return mode === "offline" && !(await tx.issuedUuid.findUnique({ where: { id } })) ? id : newId();
}

/** `name` has passed `allowedName`. */
export async function insertProfile(
  tx: Tx,
  actor: Actor,
  ownerId: string,
  name: string,
  uuidMode: Settings["uuidMode"],
): Promise<NameAndId> {
  const id = await chooseUuid(tx, name, uuidMode);

  await unlessDuplicate(tx.issuedUuid.create({ data: { id } }), () => nameTaken(name));
  await claimName(tx, name, ownerId, tx.profile.create({ data: { id, ...nameColumns(name), ownerId } }));
  await audit(tx, actor, "profile_created", ownerId, { profileId: id, name });
  return { id, name };
}

/** Call with the owner locked. An admin may go past the limit for somebody else. */
export async function requireRoomForProfile(tx: Tx, actor: Actor, ownerId: string): Promise<void> {
  const isOwn = actor.kind === "user" && actor.userId === ownerId;
  if (!isOwn && can(actor, "profile:waive-limits")) return;
  const { profileLimit: limit } = await settings();
  if ((await tx.profile.count({ where: { ownerId, deletedAt: null } })) >= limit)
    throw new Refusal("profile_limit", { values: { limit } });
}

export async function createProfile(actor: Actor, ownerId: string, typedName: string): Promise<NameAndId> {
  authorize(actor, "profile:create", { ownerId });
  const { uuidMode } = await settings();
  const name = await allowedName(actor, typedName);

  return transaction(async (tx) => {
    await lockUser(tx, ownerId);
    await requireRoomForProfile(tx, actor, ownerId);
    const profile = await insertProfile(tx, actor, ownerId, name, uuidMode);
    await reindexUploader(tx, ownerId);
    return profile;
  });
}
