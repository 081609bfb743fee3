import { Refusal } from "@/lib/errors/refusal";
import { foldCase } from "@/lib/text";

export const nameKeyOf = (name: string): string => foldCase(name);

/** Returns the name as it will be stored, if it follows Minecraft's rules. */
export function parseProfileName(typed: string): string {
  const name = typed.normalize("NFKC").trim();
  const field = "profileName";
  const character = /[^A-Za-z0-9_]/u.exec(name)?.[0];
  if (character) throw new Refusal("name_character", { field, values: { character } });
  if (name.length < 3 || name.length > 16)
    throw new Refusal("name_length", { field, values: { length: name.length, min: 3 } });
  return name;
}
