import type { Role } from "@/lib/db/generated/enums";

export type { Role };
export const ROLES = ["player", "moderator", "admin"] as const satisfies Role[];

/** Where a request came from, as far as we can tell. */
export interface Origin {
  via: "browser" | "launcher";
  address?: string;
  userAgent?: string;
}

export interface Visitor extends Origin {
  kind: "visitor";
}

export interface UserActor extends Origin {
  kind: "user";
  userId: string;
  role: Role;
  /** The id of the session or launcher token presented. */
  credentialId?: string;
}

/** Whoever has the server's shell, and the site's own housekeeping. */
export interface ConsoleActor {
  kind: "console";
  via: "console";
  address?: undefined;
}

export type Actor = Visitor | UserActor | ConsoleActor;

export const CONSOLE: ConsoleActor = { kind: "console", via: "console" };

export function actorFor(
  user: { id: string; role: Role },
  { via, address, userAgent }: Origin,
  credentialId?: string,
): UserActor {
  return { kind: "user", userId: user.id, role: user.role, via, address, userAgent, credentialId };
}
