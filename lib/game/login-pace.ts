import { LRUCache } from "lru-cache";
import { emailKeyOf } from "@/lib/accounts/email";
import { findAccount } from "@/lib/accounts/find-account";
import { passwordMatches } from "@/lib/accounts/password-hash";
import { config } from "@/lib/config/config";
import { Refusal } from "@/lib/errors/refusal";
import { processWide } from "@/lib/process-wide";
import { hashToken } from "@/lib/secrets/tokens";

/** When each account may next try. Infinity while an attempt is running. */
const nextAttempt = processWide("game.nextAttempt", () => new LRUCache<string, number>({ max: 10_000 }));

/**
 * Mojang's rule that even a correct login is refused too soon after the last, when LOGIN_MIN_INTERVAL_MS asks for it.
 * The gap runs from the end of the previous attempt, and a refusal does not restart it.
 */
export async function paced<T>(login: string, attempt: () => Promise<T>): Promise<T> {
  const interval = config().loginMinIntervalMs;
  if (interval === 0) return attempt();

  const key = (await findAccount(login))?.user.id ?? hashToken(emailKeyOf(login));
  if (Date.now() < (nextAttempt().get(key) ?? 0)) {
    // As slow as any other refusal, or it would show which address goes with which profile name.
    await passwordMatches("", undefined);
    throw new Refusal("wrong_credentials");
  }
  nextAttempt().set(key, Infinity);
  try {
    return await attempt();
  } finally {
    nextAttempt().set(key, Date.now() + interval);
  }
}
