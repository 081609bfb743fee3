import { directRead } from "@/lib/db/direct-read";
import { publicCache } from "@/lib/db/public-cache";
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

type Lookup = (key: string) => Promise<PublicProfile | undefined>;

export const profileById: Lookup = publicCache("profiles by id", async (id) => (await readById(id))[0]);
export const profileByName: Lookup = publicCache(
  "profiles by name",
  async (name) => (await readByName(nameKeyOf(name)))[0],
);

/** No name is as long as a UUID, so there is no doubt which is meant. */
export function profileByNameOrId(who: string): Promise<PublicProfile | undefined> {
  const id = parseUuid(who);
  return id ? profileById(id) : profileByName(who);
}

export const nameAndId = ({ id, name }: NameAndId): NameAndId => ({ id, name });
