import { randomBytes, verify } from "node:crypto";
import http from "node:http";
import { PASSWORD } from "./people";

/** One request exactly as given: no redirect followed, no header or path corrected. */
export function send(
  url,
  { method = "GET", headers = {}, json, body = json === undefined ? undefined : JSON.stringify(json) } = {},
) {
  const { port, origin } = new URL(url);
  const length =
    body === undefined || headers["transfer-encoding"] ? {} : { "content-length": Buffer.byteLength(body) };
  return new Promise((resolve, reject) => {
    const options = { host: "127.0.0.1", port, path: url.slice(origin.length) || "/", method, agent: false };
    const request = http.request(
      { ...options, headers: { host: `localhost:${port}`, ...length, ...headers } },
      async (response) => {
        const bytes = Buffer.concat(await response.toArray().catch(() => []));
        const isJson = bytes.length > 0 && response.headers["content-type"]?.includes("json");
        resolve({
          status: response.statusCode,
          headers: response.headers,
          bytes,
          text: bytes.toString(),
          json: isJson ? JSON.parse(bytes.toString()) : undefined,
        });
      },
    );
    request.on("error", reject).end(body);
  });
}

export async function multipart(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields))
    form.set(name, Buffer.isBuffer(value) ? new File([value], "skin.png") : value);
  const encoded = new Response(form);
  return {
    headers: { "content-type": encoded.headers.get("content-type") },
    body: Buffer.from(await encoded.arrayBuffer()),
  };
}

export const texturesOf = (profile) =>
  JSON.parse(Buffer.from(profile.properties.find(({ name }) => name === "textures").value, "base64").toString());

export const isSignedBy = (publicKey, data, signature) =>
  verify("sha1", Buffer.from(data), publicKey, Buffer.from(signature, "base64"));

/** Plays the launcher, the game and the game server. */
export function launcherFor(siteUrl) {
  const root = `${siteUrl}/api/yggdrasil`;
  const get = (path, headers) => send(root + path, { headers });
  const post = (path, json, headers) => send(root + path, { method: "POST", json, headers });
  const authenticate = (username, password = PASSWORD, more = {}) =>
    post("/authserver/authenticate", { username, password, ...more });
  const as = (session, method, path, { headers, ...request } = {}) =>
    send(root + path, { method, ...request, headers: { ...headers, authorization: `Bearer ${session.accessToken}` } });
  const join = (session, serverId, headers) =>
    post(
      "/sessionserver/session/minecraft/join",
      { accessToken: session.accessToken, selectedProfile: session.selectedProfile.id, serverId },
      headers,
    );
  const hasJoined = (query) => get(`/sessionserver/session/minecraft/hasJoined?${new URLSearchParams(query)}`);

  return {
    root,
    get,
    post,
    as,
    authenticate,
    join,
    hasJoined,
    async logIn(...args) {
      const response = await authenticate(...args);
      if (response.status !== 200) throw new Error(`The login failed: ${response.text}`);
      return response.json;
    },
    validate: async ({ accessToken }) => (await post("/authserver/validate", { accessToken })).status,
    /** The whole handshake. Gives the profile that the game server is told of, if any. */
    async play(session) {
      const serverId = `-${randomBytes(20).toString("hex")}`;
      await join(session, serverId);
      return (await hasJoined({ username: session.selectedProfile.name, serverId })).json;
    },
    upload: async (session, kind, file, fields = {}) =>
      as(
        session,
        "PUT",
        `/api/user/profile/${session.selectedProfile.id}/${kind}`,
        await multipart({ ...fields, file }),
      ),
    worn: async (id) => texturesOf((await get(`/sessionserver/session/minecraft/profile/${id}`)).json).textures,
  };
}
