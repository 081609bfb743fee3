import { type Tx } from "@/lib/db/client";
import type { Texture } from "@/lib/db/generated/client";
import { Refusal } from "@/lib/errors/refusal";
import type { Actor, UserActor } from "@/lib/policy/actor";
import { can } from "@/lib/policy/policy";
import { settings } from "@/lib/settings/settings";
import { clipLine } from "@/lib/text";
import { type Limit, spendNow } from "@/lib/throttle/throttle";
import { MINUTE } from "@/lib/time";
import { newId } from "@/lib/uuid";
import { makeRoomInWardrobe } from "@/lib/wardrobe/quota";
import { guessModel } from "./guess-model";
import { storeImage } from "./images";
import { type SkinModel, TEXTURE_KINDS, type TextureKind } from "./kinds";
import { type CleanImage, normaliseImage } from "./normalise";

const UPLOADS: Limit = { count: 600, windowMs: 10 * MINUTE };

export interface Upload {
  kind: TextureKind;
  file: File;
  /** Guessed from the pixels when absent. */
  model?: SkinModel;
}

export interface PreparedUpload {
  kind: TextureKind;
  model: SkinModel;
  isModelGuessed: boolean;
  name: string;
  image: CleanImage;
}

export async function uploadableKinds(actor: Actor): Promise<readonly TextureKind[]> {
  return (await settings()).capeUploads || can(actor, "texture:waive-limits") ? TEXTURE_KINDS : ["skin"];
}

/** The checks and the image work, which come before the transaction. */
export async function prepareUpload(actor: UserActor, { kind, file, model }: Upload): Promise<PreparedUpload> {
  if (!(await uploadableKinds(actor)).includes(kind)) throw new Refusal("cape_uploads_off");
  await spendNow(`upload:${actor.userId}`, UPLOADS);
  const image = await normaliseImage(kind, new Uint8Array(await file.arrayBuffer()));
  const name = clipLine(file.name.replace(/^.*[\\/]|\.png$/gi, ""), 60) || kind;
  return {
    kind,
    name,
    image,
    isModelGuessed: !model,
    model: kind === "cape" ? "classic" : (model ?? guessModel(image)),
  };
}

/** Call with the user locked. Uploading the same pixels again finds the texture that is already there, or in the bin. */
export async function keepUpload(
  tx: Tx,
  actor: UserActor,
  { kind, model, isModelGuessed, name, image }: PreparedUpload,
): Promise<Texture> {
  const identity = { ownerId: actor.userId, kind, imageHash: image.hash };
  if ((await tx.texture.count({ where: { ...identity, deletedAt: null } })) === 0) await makeRoomInWardrobe(tx, actor);
  await storeImage(tx, image);
  const fromLauncher = actor.via === "launcher";
  return tx.texture.upsert({
    where: { ownerId_kind_imageHash: identity },
    create: { ...identity, id: newId(), model, name, fromLauncher },
    update: {
      model: isModelGuessed ? undefined : model,
      deletedAt: null,
      fromLauncher: fromLauncher ? undefined : false,
    },
  });
}
