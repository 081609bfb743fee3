import { type Context, Hono } from "hono";
import { z } from "zod";
import { Refusal } from "@/lib/errors/refusal";
import { lookUpNames } from "@/lib/game/lookups";
import { takeOff, uploadAndWear } from "@/lib/profiles/outfit";
import { TEXTURE_KINDS, type TextureKind } from "@/lib/textures/kinds";
import { readJson, readUploadForm } from "../http/body";
import { json, noContent } from "../http/json";
import { requireBearer } from "./bearer";

const names = z.array(z.string());

function textureKind(c: Context): TextureKind {
  const kind = TEXTURE_KINDS.find((candidate) => candidate === c.req.param("kind")?.toLowerCase());
  if (!kind) throw new Refusal("not_found");
  return kind;
}

/** What was api.mojang.com. */
export const api = new Hono();

api.post("/profiles/minecraft", async (c) => json(await lookUpNames(await readJson(c, names))));

api.put("/user/profile/:uuid/:kind", async (c) => {
  const { actor } = await requireBearer(c);
  const { file, text } = await readUploadForm(c);
  // Anything but "slim" is classic: HMCL sends an empty string and XMCL "steve".
  const model = text("model")?.toLowerCase() === "slim" ? "slim" : "classic";
  await uploadAndWear(actor, c.req.param("uuid"), { kind: textureKind(c), file, model });
  return noContent();
});

// XMCL's way of asking the server to download a skin.
api.post("/user/profile/:uuid/:kind", async (c) => {
  await requireBearer(c);
  throw new Refusal("upload_by_url");
});

api.delete("/user/profile/:uuid/:kind", async (c) => {
  const { actor } = await requireBearer(c);
  await takeOff(actor, c.req.param("uuid"), textureKind(c));
  return noContent();
});
