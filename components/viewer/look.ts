import { DEFAULT_SKIN_PATH, imagePath } from "@/lib/pictures/paths";
import type { PublicProfile } from "@/lib/profiles/public-profile";
import type { SkinModel } from "@/lib/textures/kinds";

/** What a figure wears, as URLs. */
export interface Look {
  skin: string;
  model: SkinModel;
  cape?: string;
}

export function lookOf({
  skinHash,
  skinModel,
  capeHash,
}: Pick<PublicProfile, "skinHash" | "skinModel" | "capeHash">): Look {
  return {
    skin: skinHash ? imagePath(skinHash) : DEFAULT_SKIN_PATH,
    model: skinModel,
    cape: capeHash ? imagePath(capeHash) : undefined,
  };
}
