import type { Context } from "hono";
import { isRefusal, Refusal } from "@/lib/errors/refusal";
import { actorOfToken, type LauncherToken, requireToken } from "@/lib/game/token-state";
import type { UserActor } from "@/lib/policy/actor";
import { bearerToken, visitorOf } from "../http/origin";

export async function requireBearer(c: Context): Promise<{ actor: UserActor; token: LauncherToken }> {
  const token = await requireToken(bearerToken(c) ?? "", ["valid"]).catch((error: unknown) => {
    throw isRefusal(error, "token_invalid") ? new Refusal("bearer_invalid") : error;
  });
  return { token, actor: actorOfToken(token, visitorOf(c)) };
}
