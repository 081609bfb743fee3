import { audit } from "@/lib/audit/audit";
import { lockUser, transaction, type Tx, unlessDuplicate } from "@/lib/db/client";
import { Refusal } from "@/lib/errors/refusal";
import { reindexUploader } from "@/lib/library/index-texture";
import type { Actor } from "@/lib/policy/actor";
import { authorize, can, requireFreshProof } from "@/lib/policy/policy";
import type { Settings } from "@/lib/settings/definitions";
import { settings } from "@/lib/settings/settings";
import { newId, parseUuid } from "@/lib/uuid";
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
  chosenId?: string,
): Promise<NameAndId> {
  const id = chosenId ?? (await chooseUuid(tx, name, uuidMode));

  await unlessDuplicate(tx.issuedUuid.create({ data: { id } }), () =>
    chosenId ? new Refusal("uuid_used", { field: "uuid" }) : nameTaken(name),
  );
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

function parseChosenUuid(actor: Actor, typed: string): string {
  authorize(actor, "profile:waive-limits");
  requireFreshProof(actor);
  const id = parseUuid(typed);
  if (!id) throw new Refusal("uuid_invalid", { field: "uuid" });
  if (parseInt(id.charAt(12), 16) >= 8) throw new Refusal("uuid_version", { field: "uuid" });
  return id;
}

export async function createProfile(
  actor: Actor,
  ownerId: string,
  typedName: string,
  typedUuid?: string,
): Promise<NameAndId> {
  authorize(actor, "profile:create", { ownerId });
  const chosenId = typedUuid === undefined ? undefined : parseChosenUuid(actor, typedUuid);
  const { uuidMode } = await settings();
  const name = await allowedName(actor, typedName);

  return transaction(async (tx) => {
    await lockUser(tx, ownerId);
    if ((await tx.user.count({ where: { id: ownerId } })) === 0) throw new Refusal("not_found");
    await requireRoomForProfile(tx, actor, ownerId);
    const profile = await insertProfile(tx, actor, ownerId, name, uuidMode, chosenId);
    await reindexUploader(tx, ownerId);
    return profile;
  });
}
