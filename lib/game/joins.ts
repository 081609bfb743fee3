import { LRUCache } from "lru-cache";
import { Refusal } from "@/lib/errors/refusal";
import { canonicalAddress } from "@/lib/net/addresses";
import type { Origin } from "@/lib/policy/actor";
import { processWide } from "@/lib/process-wide";
import { profileById, type PublicProfile } from "@/lib/profiles/public-profile";
import { settings } from "@/lib/settings/settings";
import { SECOND } from "@/lib/time";
import { parseUuid } from "@/lib/uuid";
import { requireToken, stateOf, tokenByHash } from "./token-state";

export const JOIN_LIFETIME_MS = 30 * SECOND;

interface Join {
  tokenHash: string;
  address: string | undefined;
  at: number;
}

const joins = processWide("game.joins", () => new LRUCache<string, Join>({ max: 30_000 }));

/** With the name in the key, nobody can overwrite another player's join by repeating its server id. */
const joinKey = (name: string, serverId: string): string => `${name} ${serverId}`;

export async function recordJoin(
  origin: Origin,
  request: { accessToken: string; selectedProfile: string; serverId: string },
): Promise<void> {
  const token = await requireToken(request.accessToken, ["valid"]);
  if (!token.profileName || token.profileId !== parseUuid(request.selectedProfile)) throw new Refusal("token_invalid");
  joins().set(joinKey(token.profileName, request.serverId), {
    tokenHash: token.tokenHash,
    address: origin.address,
    at: Date.now(),
  });
}

/** The name must match in case too: the game keeps the spelling that the player sent, not the one we answer. */
export async function hasJoined(username: string, serverId: string, ip?: string): Promise<PublicProfile | undefined> {
  const join = joins().get(joinKey(username, serverId));
  if (!join || Date.now() - join.at > JOIN_LIFETIME_MS) return undefined;

  const token = await tokenByHash(join.tokenHash);
  if (!token?.profileId || token.profileName !== username || stateOf(token) !== "valid") return undefined;
  if (ip && (await settings()).checkJoinAddress && canonicalAddress(ip) !== join.address) return undefined;
  return profileById(token.profileId);
}
