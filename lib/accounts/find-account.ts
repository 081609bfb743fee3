import { db } from "@/lib/db/client";
import type { User } from "@/lib/db/generated/client";
import { nameKeyOf } from "@/lib/profiles/names";
import { emailKeyOf } from "./email";

export interface Account {
  user: User;
  /** The profile whose name was given as the login, if one was. */
  namedProfileId?: string;
}

/** Finds whom an e-mail address or a profile name belongs to, however it is spelled. */
export async function findAccount(login: string): Promise<Account | undefined> {
  const emailKey = emailKeyOf(login);
  if (emailKey.includes("@")) {
    const user = await db().user.findUnique({ where: { emailKey } });
    return user ? { user } : undefined;
  }
  const profile = await db().profile.findUnique({ where: { nameKey: nameKeyOf(login) }, include: { owner: true } });
  return profile?.owner ? { user: profile.owner, namedProfileId: profile.id } : undefined;
}
