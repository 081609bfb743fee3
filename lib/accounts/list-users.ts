import { db } from "@/lib/db/client";
import type { Actor, Role } from "@/lib/policy/actor";
import { authorize } from "@/lib/policy/policy";
import type { NameAndId } from "@/lib/profiles/create";
import { isSuspended } from "./standing";

export interface UserSummary {
  id: string;
  email: string | null;
  role: Role;
  suspended: boolean;
  profiles: NameAndId[];
}

/** Every user, read a batch at a time. */
export async function* allUsers(actor: Actor): AsyncGenerator<UserSummary> {
  authorize(actor, "user:list");
  for (let after = ""; ;) {
    const users = await db().user.findMany({
      where: { id: { gt: after } },
      orderBy: { id: "asc" },
      take: 500,
      include: { profiles: { select: { id: true, name: true } } },
    });
    if (users.length === 0) return;
    for (const user of users) {
      const { id, email, role, profiles } = user;
      yield { id, email, role, suspended: isSuspended(user), profiles };
      after = id;
    }
  }
}
