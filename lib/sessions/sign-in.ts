import { checkCredentials } from "@/lib/accounts/credentials";
import { db, type Tx } from "@/lib/db/client";
import type { Visitor } from "@/lib/policy/actor";
import { oneTimeSecrets } from "@/lib/secrets/one-time";
import { MINUTE } from "@/lib/time";

interface Ticket {
  id: string;
  credentialEpoch: number;
}

/** Every way of proving who you are ends in one of these, which next-auth redeems for a session. */
export const tickets = oneTimeSecrets<Ticket>("sign-in", MINUTE);

export function issueTicket(tx: Tx, { id, credentialEpoch }: Ticket): Promise<string> {
  return tickets.issue(tx, { id, credentialEpoch }, id);
}

export async function signInWithPassword(visitor: Visitor, login: string, password: string): Promise<string> {
  const { user } = await checkCredentials(visitor, login, password);
  return issueTicket(db(), user);
}
