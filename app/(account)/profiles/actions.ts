"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { createProfile } from "@/lib/profiles/create";
import { chooseModel, takeOff, uploadAndWear } from "@/lib/profiles/outfit";
import { SKIN_MODELS, TEXTURE_KINDS } from "@/lib/textures/kinds";
import { userAction } from "@/lib/web/form-action";

const profile = z.object({ profileId: z.string() });
const kind = z.enum(TEXTURE_KINDS);
const model = z.enum(SKIN_MODELS);

export const createProfileAction = userAction(z.object({ profileName: z.string() }), async (actor, { profileName }) => {
  const { id } = await createProfile(actor, actor.userId, profileName);
  redirect(`/profiles?id=${id}`);
});

export const uploadAction = userAction(
  profile.extend({ kind, model, file: z.file() }),
  (actor, { profileId, ...upload }) => uploadAndWear(actor, profileId, upload),
);

export const chooseModelAction = userAction(profile.extend({ model }), (actor, input) =>
  chooseModel(actor, input.profileId, input.model),
);

export const takeOffAction = userAction(profile.extend({ kind }), (actor, input) =>
  takeOff(actor, input.profileId, input.kind),
);
