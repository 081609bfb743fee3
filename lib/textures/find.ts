import type { Tx } from "@/lib/db/client";
import type { Texture } from "@/lib/db/generated/client";
import { Refusal } from "@/lib/errors/refusal";
import type { Actor } from "@/lib/policy/actor";
import { type Action, can } from "@/lib/policy/policy";
import { parseUuid } from "@/lib/uuid";

export type { Texture };

/** A private texture and a missing one fail alike, so guessing ids reveals nothing. */
export async function findTextureFor(tx: Tx, actor: Actor, action: Action, id: string): Promise<Texture> {
  const texture = await tx.texture.findUnique({ where: { id: parseUuid(id) ?? "" } });
  if (!texture || !can(actor, action, texture)) throw new Refusal("texture_not_found");
  return texture;
}
