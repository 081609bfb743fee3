import { db } from "@/lib/db/client";

export interface PastName {
  name: string;
  since: Date;
}

/** Every name that a profile has had, the first one first. Public, as it was at Mojang. */
export async function nameHistory(id: string): Promise<PastName[]> {
  const profile = await db().profile.findUnique({
    where: { id },
    include: { nameChanges: { orderBy: { id: "asc" } } },
  });
  if (!profile) return [];
  const first = { name: profile.nameChanges[0]?.oldName ?? profile.name, since: profile.createdAt };
  return [first, ...profile.nameChanges.map(({ newName, at }) => ({ name: newName, since: at }))];
}
