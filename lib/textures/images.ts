import type { Tx } from "@/lib/db/client";
import { directRead } from "@/lib/db/direct-read";
import type { CleanImage } from "./normalise";

const readPng = directRead<{ png: Buffer<ArrayBuffer> }>('SELECT "png" FROM "Image" WHERE "hash" = ?');

export async function imageByHash(hash: string): Promise<Buffer<ArrayBuffer> | undefined> {
  return (await readPng(hash))[0]?.png;
}

export async function storeImage(tx: Tx, { hash, width, height, png }: CleanImage): Promise<void> {
  // The update changes nothing, but locks the row against a sweep until the caller has put the image to use.
  await tx.image.upsert({
    where: { hash },
    create: { hash, width, height, png },
    update: { width },
    select: { hash: true },
  });
}
