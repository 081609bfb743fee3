import { transaction } from "@/lib/db/client";
import { Refusal } from "@/lib/errors/refusal";
import type { Locale } from "@/lib/i18n/locales";
import type { Visitor } from "@/lib/policy/actor";
import { authorize } from "@/lib/policy/policy";
import { issueTicket } from "@/lib/sessions/sign-in";
import { settings } from "@/lib/settings/settings";
import { insertUser, prepareUser } from "./new-user";

export interface Registration {
  email: string;
  password: string;
  profileName: string;
  locale: Locale;
}

/** Returns a ticket that signs the new player in. */
export async function register(visitor: Visitor, { profileName, ...input }: Registration): Promise<string> {
  authorize(visitor, "account:register");
  const { registration, uuidMode } = await settings();
  if (registration === "closed") throw new Refusal("registration_closed");

  const prepared = await prepareUser(visitor, { ...input, profileNames: [profileName] });
  return transaction(async (tx) => {
    const { user } = await insertUser(tx, visitor, prepared, { role: "player", verified: false, uuidMode });
    return issueTicket(tx, user);
  });
}
