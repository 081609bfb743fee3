import { Refusal } from "@/lib/errors/refusal";

/** Times are dates from Prisma and milliseconds from a direct read. */
export interface Standing {
  suspendedAt: Date | number | null;
  suspendedUntil: Date | number | null;
  suspensionReason: string | null;
}

export function isSuspended({ suspendedAt, suspendedUntil }: Standing): boolean {
  return suspendedAt !== null && (suspendedUntil === null || Number(suspendedUntil) > Date.now());
}

/** The one answer to "may this account act?". Show the reason only to someone who has proved that it is theirs. */
export function whyAccountCannotAct(user: Standing): Refusal | undefined {
  if (!isSuspended(user)) return undefined;
  const until =
    user.suspendedUntil === null ? "none" : new Date(user.suspendedUntil).toISOString().slice(0, 16).replace("T", " ");
  return new Refusal("account_suspended", { values: { reason: user.suspensionReason ?? "none", until } });
}

export function requireGoodStanding(user: Standing): void {
  const refusal = whyAccountCannotAct(user);
  if (refusal) throw refusal;
}
