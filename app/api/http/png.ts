import type { Context } from "hono";

export const BRIEFLY = "public, max-age=60";
export const FOREVER = "public, max-age=31536000, immutable";

/** `tag` names the pixels, so a client that has them gets a 304 and `load` is not called. */
export async function png(
  c: Context,
  tag: string,
  cacheControl: string,
  load: () => Promise<Uint8Array<ArrayBuffer>> | Uint8Array<ArrayBuffer>,
): Promise<Response> {
  const etag = `"${tag}"`;
  const headers = { etag, "cache-control": cacheControl, "access-control-allow-origin": "*" };
  if (c.req.header("if-none-match")?.includes(etag)) return new Response(null, { status: 304, headers });

  const bytes = await load();
  return new Response(bytes, {
    headers: {
      ...headers,
      "content-type": "image/png",
      "content-length": String(bytes.length),
      "x-content-type-options": "nosniff",
    },
  });
}
