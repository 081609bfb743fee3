import type { Tx } from "@/lib/db/client";
import { directRead } from "@/lib/db/direct-read";
import { publicCache } from "@/lib/db/public-cache";
import { KIB } from "@/lib/limits";
import type { CleanImage } from "./normalise";

const readPng = directRead<{ png: Buffer<ArrayBuffer> }>('SELECT "png" FROM "Image" WHERE "hash" = ?');

export const imageByHash: (hash: string) => Promise<Buffer<ArrayBuffer> | undefined> = publicCache(
  "images",
  async (hash) => (await readPng(hash))[0]?.png,
  { capacity: 4 * KIB * KIB, weigh: (png) => png.length },
);

export async function storeImage(tx: Tx, { hash, width, height, png }: CleanImage): Promise<void> {
  // The update changes nothing, but locks the row against a sweep until the caller has put the image to use.
  await tx.image.upsert({
    where: { hash },
    create: { hash, width, height, png },
    update: { width },
    select: { hash: true },
  });
}
