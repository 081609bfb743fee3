import { directRead } from "@/lib/db/direct-read";
import type { SkinModel } from "@/lib/textures/kinds";
import { parseUuid } from "@/lib/uuid";
import type { NameAndId } from "./create";
import { nameKeyOf } from "./names";

/** What anyone may know of a profile. */
export interface PublicProfile extends NameAndId {
  skinHash: string | null;
  skinModel: SkinModel;
  capeHash: string | null;
}

const SELECT = 'SELECT "id", "name", "skinHash", "skinModel", "capeHash" FROM "Profile"';
const readById = directRead<PublicProfile>(`${SELECT} WHERE "id" = ?`);
const readByName = directRead<PublicProfile>(`${SELECT} WHERE "nameKey" = ?`);

export async function profileById(id: string): Promise<PublicProfile | undefined> {
  return (await readById(id))[0];
}

export async function profileByName(name: string): Promise<PublicProfile | undefined> {
  return (await readByName(nameKeyOf(name)))[0];
}

/** No name is as long as a UUID, so there is no doubt which is meant. */
export function profileByNameOrId(who: string): Promise<PublicProfile | undefined> {
  const id = parseUuid(who);
  return id ? profileById(id) : profileByName(who);
}

export const nameAndId = ({ id, name }: NameAndId): NameAndId => ({ id, name });
