/** For a body that is JSON already. */
export function jsonText(body: string, status = 200, headers?: Record<string, string>): Response {
  return new Response(body, {
    status,
    headers: { "content-type": "application/json; charset=utf-8", "cache-control": "no-store", ...headers },
  });
}

export const json = (body: unknown, status?: number, headers?: Record<string, string>): Response =>
  jsonText(JSON.stringify(body), status, headers);

export const noContent = (): Response => new Response(null, { status: 204 });
