import { createHmac } from "node:crypto";
import { audit } from "@/lib/audit/audit";
import { db, transaction, type Tx } from "@/lib/db/client";
import { Refusal, refusalUntil } from "@/lib/errors/refusal";
import { noteFailure } from "@/lib/game/failures";
import type { Visitor } from "@/lib/policy/actor";
import { deriveKey } from "@/lib/secrets/master-secret";
import { type Limit, lockedUntil, strike } from "@/lib/throttle/throttle";
import { MINUTE } from "@/lib/time";
import { emailKeyOf } from "./email";
import { type Account, findAccount } from "./find-account";
import { passwordMatches } from "./password-hash";
import { isSuspended, requireGoodStanding } from "./standing";

const GUESSES: Limit = { count: 10, windowMs: 10 * MINUTE };

const accountKey = (userId: string): string => `password:${userId}`;
/** Keyed, because people now and then type their password into the login box. */
const loginKey = (login: string): string =>
  `login:${createHmac("sha256", deriveKey("logins")).update(emailKeyOf(login)).digest("hex")}`;

/**
 * The account's lock decides who gets in. Whether we say "locked" rests on a second count, of the login as typed, which
 * runs alike for logins that do not exist; so the answer tells nobody which addresses are registered.
 */
async function refuse(visitor: Visitor, login: string, account: Account | undefined): Promise<never> {
  const until = await transaction(async (tx) => {
    const userId = account?.user.id;
    const locked = await strike(tx, accountKey(userId ?? loginKey(login)), GUESSES);
    if (locked && userId) await audit(tx, visitor, "password_locked", userId);
    await strike(tx, loginKey(login), GUESSES);
    return lockedUntil(tx, loginKey(login));
  });
  throw until ? refusalUntil("password_locked", until) : new Refusal("wrong_credentials");
}

/** The password check behind every door. */
export async function checkCredentials(visitor: Visitor, login: string, password: string): Promise<Account> {
  const account = await findAccount(login);
  const matches = await passwordMatches(password, account?.user.passwordHash);
  // The lock is read after the hash, so that guesses sent all at once still meet it.
  const locked = await lockedUntil(db(), accountKey(account?.user.id ?? "nobody"));
  if (account && visitor.via === "launcher") {
    const failure = locked ? "password_locked" : !matches ? "wrong_password" : isSuspended(account.user) && "suspended";
    if (failure) noteFailure(account.user.id, failure);
  }
  if (!account || !matches || locked) return refuse(visitor, login, account);
  requireGoodStanding(account.user);
  return account;
}

/**
 * Call first in the transaction that hands out a credential. It locks the user, and refuses if what was checked a
 * moment ago has been changed or revoked since.
 */
export async function holdCredentials(
  tx: Tx,
  { id, credentialEpoch }: { id: string; credentialEpoch: number },
): Promise<void> {
  const { count } = await tx.user.updateMany({ where: { id, credentialEpoch }, data: { credentialEpoch } });
  if (count === 0) throw new Refusal("wrong_credentials");
}
