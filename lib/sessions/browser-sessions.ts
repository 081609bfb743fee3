import { holdCredentials } from "@/lib/accounts/credentials";
import { requireGoodStanding, whyAccountCannotAct } from "@/lib/accounts/standing";
import { audit } from "@/lib/audit/audit";
import { db, transaction } from "@/lib/db/client";
import { Refusal } from "@/lib/errors/refusal";
import { actorFor, type Origin, type UserActor } from "@/lib/policy/actor";
import { authorize } from "@/lib/policy/policy";
import { hashToken, newToken } from "@/lib/secrets/tokens";
import { DAY, fromNow } from "@/lib/time";
import { newId } from "@/lib/uuid";
import { tickets } from "./sign-in";

export const SESSION_LIFETIME_MS = 30 * DAY;

/** Trades a ticket for a session, and returns the token that the cookie will carry. */
export function startSession(origin: Origin, ticket: string): Promise<string> {
  return transaction(async (tx) => {
    const proven = await tickets.redeem(tx, ticket);
    if (!proven) throw new Refusal("sign_in_expired");
    await holdCredentials(tx, proven);
    const user = await tx.user.findUniqueOrThrow({ where: { id: proven.id } });
    requireGoodStanding(user);

    const token = newToken();
    const { address, userAgent } = origin;
    await tx.session.create({
      data: {
        id: newId(),
        tokenHash: hashToken(token),
        userId: user.id,
        address,
        userAgent,
        expiresAt: fromNow(SESSION_LIFETIME_MS),
      },
    });
    await audit(tx, actorFor(user, origin), "signed_in", user.id);
    return token;
  });
}

/** Asks the database every time, so that a revocation counts at once. */
export async function actorOfSession(origin: Origin, token: string): Promise<UserActor | undefined> {
  const session = await db().session.findUnique({ where: { tokenHash: hashToken(token) }, include: { user: true } });
  if (!session || session.expiresAt <= new Date() || whyAccountCannotAct(session.user)) return undefined;
  return actorFor(session.user, origin, session.id);
}

export async function endSession(actor: UserActor, sessionId: string): Promise<void> {
  authorize(actor, "account:manage", { ownerId: actor.userId });
  await transaction(async (tx) => {
    const { count } = await tx.session.deleteMany({ where: { id: sessionId, userId: actor.userId } });
    if (count > 0) await audit(tx, actor, "signed_out", actor.userId);
  });
}
