import { checkPassword } from "@/lib/accounts/credentials";
import { type Account, findAccount } from "@/lib/accounts/find-account";
import { isSuspended, whyAccountCannotAct } from "@/lib/accounts/standing";
import { db } from "@/lib/db/client";
import { isRefusal, Refusal } from "@/lib/errors/refusal";
import type { Visitor } from "@/lib/policy/actor";
import { hashTypedCode } from "@/lib/secrets/typed-codes";
import { siteUrl } from "@/lib/site/urls";
import { checkSecondFactor } from "@/lib/two-factor/check";
import { noteFailure } from "./failures";

/** A Chinese input method types the full-width colon. */
const PASSWORD_AND_CODE = /^(.+)[:：] ?([0-9０-９]{3} ?[0-9０-９]{3})\s*$/su;

export interface LauncherAccount extends Account {
  launcherPasswordId?: string;
}

/** Too long to guess, so the lock that strangers' guesses put on the real password does not apply. */
async function byLauncherPassword(account: Account | undefined, typed: string): Promise<LauncherAccount | undefined> {
  const found = await db().launcherPassword.findFirst({
    where: { userId: account?.user.id ?? "", secretHash: hashTypedCode(typed) },
  });
  return account && found ? { ...account, launcherPasswordId: found.id } : undefined;
}

async function byPassword(
  visitor: Visitor,
  login: string,
  found: Account | undefined,
  typed: string,
): Promise<LauncherAccount> {
  const [, prefix, code] = PASSWORD_AND_CODE.exec(typed) ?? [];
  // A real password may end like a code, so the whole is tried too.
  const { password, ...account } = await checkPassword(visitor, login, found, prefix ? [prefix, typed] : [typed]);
  if (!account.user.totp) return account;

  try {
    if (!code || password === typed)
      throw new Refusal("launcher_needs_code", { values: { url: siteUrl("/account/security") } });
    await checkSecondFactor(visitor, account.user.id, code);
  } catch (error) {
    if (isRefusal(error)) noteFailure(account.user.id, "second_factor");
    throw error;
  }
  return account;
}

/** A launcher has one box, for a launcher password, the password, or the password with ":" and a code. */
export async function checkLauncherCredentials(
  visitor: Visitor,
  login: string,
  typed: string,
): Promise<LauncherAccount> {
  const found = await findAccount(login);
  const account = (await byLauncherPassword(found, typed)) ?? (await byPassword(visitor, login, found, typed));
  const refusal = whyAccountCannotAct(account.user, visitor.via);
  if (!refusal) return account;
  noteFailure(account.user.id, isSuspended(account.user) ? "suspended" : "duty");
  throw refusal;
}
