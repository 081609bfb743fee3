import { emailKeyOf } from "@/lib/accounts/email";
import { findAccount } from "@/lib/accounts/find-account";
import { passwordMatches } from "@/lib/accounts/password-hash";
import { config } from "@/lib/config/config";
import { Refusal } from "@/lib/errors/refusal";
import { keyedHash } from "@/lib/secrets/master-secret";
import { holdFor, takeTurn } from "@/lib/throttle/turns";
import { SECOND } from "@/lib/time";

/** If its process dies, an attempt counts as over after this. */
const LONGEST_ATTEMPT_MS = 30 * SECOND;

/**
 * Mojang's rule that even a correct login is refused too soon after the last, when LOGIN_MIN_INTERVAL_MS asks for it.
 * The gap runs from the end of the previous attempt, and a refusal does not restart it.
 */
export async function paced<T>(login: string, attempt: () => Promise<T>): Promise<T> {
  const interval = config().loginMinIntervalMs;
  if (interval === 0) return attempt();

  const key = `pace:${(await findAccount(login))?.user.id ?? keyedHash("logins", emailKeyOf(login))}`;
  if (!(await takeTurn(key, LONGEST_ATTEMPT_MS + interval))) {
    // As slow as any other refusal, or it would show which address goes with which profile name.
    await passwordMatches("", undefined);
    throw new Refusal("wrong_credentials");
  }
  try {
    return await attempt();
  } finally {
    await holdFor(key, interval);
  }
}
