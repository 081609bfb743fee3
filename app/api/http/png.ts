import type { Context } from "hono";

export const BRIEFLY = "public, max-age=60";
export const FOREVER = "public, max-age=31536000, immutable";

/** `tag` names the pixels, so a client that has them gets a 304. */
export function png(c: Context, tag: string, cacheControl: string, bytes: Uint8Array<ArrayBuffer>): Response {
  const etag = `"${tag}"`;
  const headers: Record<string, string> = { etag, "cache-control": cacheControl, "access-control-allow-origin": "*" };
  if (c.req.header("if-none-match")?.includes(etag)) return new Response(null, { status: 304, headers });

  headers["content-type"] = "image/png";
  headers["x-content-type-options"] = "nosniff";
  return new Response(bytes, { headers });
}
