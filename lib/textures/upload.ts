import { transaction, type Tx } from "@/lib/db/client";
import type { Texture } from "@/lib/db/generated/client";
import type { UserActor } from "@/lib/policy/actor";
import { clipLine } from "@/lib/text";
import { type Limit, spend } from "@/lib/throttle/throttle";
import { MINUTE } from "@/lib/time";
import { newId } from "@/lib/uuid";
import { guessModel } from "./guess-model";
import { storeImage } from "./images";
import type { SkinModel, TextureKind } from "./kinds";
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
  name: string;
  image: CleanImage;
}

/** The checks and the image work, which come before the transaction. */
export async function prepareUpload(actor: UserActor, { kind, file, model }: Upload): Promise<PreparedUpload> {
  await transaction((tx) => spend(tx, `upload:${actor.userId}`, UPLOADS));
  const image = await normaliseImage(kind, new Uint8Array(await file.arrayBuffer()));
  const name = clipLine(file.name.replace(/^.*[\\/]|\.png$/gi, ""), 60) || kind;
  return { kind, name, image, model: kind === "cape" ? "classic" : (model ?? guessModel(image)) };
}

/** Uploading the same pixels again finds the texture that is already there. */
export async function keepUpload(
  tx: Tx,
  actor: UserActor,
  { kind, model, name, image }: PreparedUpload,
): Promise<Texture> {
  await storeImage(tx, image);
  const identity = { ownerId: actor.userId, kind, imageHash: image.hash };
  return tx.texture.upsert({
    where: { ownerId_kind_imageHash: identity },
    create: { ...identity, id: newId(), model, name },
    update: { model },
  });
}
