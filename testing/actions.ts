import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PASSWORD } from "./people";
import { ROOT } from "./template";

const { encodeReply } = createRequire(import.meta.url)("next/dist/compiled/react-server-dom-turbopack/client.edge");

export const builtManifest = (file) => JSON.parse(readFileSync(path.join(ROOT, ".next", file), "utf8"));

/** Every server action in the build, by name, with a page that serves it. */
export function builtActions() {
  const entries = Object.entries(builtManifest("server/server-reference-manifest.json").node).map(
    ([id, { exportedName, workers }]) => {
      const page = Object.keys(workers)
        .find((name) => !name.includes("_not-found"))
        .replace(/^app|\/\(\w+\)|\/page$/g, "")
        .replace(/\[\w+\]/g, "x");
      return [exportedName, { id, page }];
    },
  );
  if (new Set(entries.map(([name]) => name)).size < entries.length) throw new Error("Two server actions share a name.");
  return Object.fromEntries(entries);
}

/** Calls a server action as a page's script would. Gives the refusal's code, if any. */
export async function callAction(siteUrl, name, fields, cookie = "") {
  const { id, page } = builtActions()[name];
  const form = new FormData();
  for (const [field, value] of Object.entries(fields)) form.set(field, value);
  const response = await fetch(siteUrl + page, {
    method: "POST",
    redirect: "manual",
    headers: { "next-action": id, origin: siteUrl, cookie },
    body: await encodeReply([{}, form]),
  });
  const text = await response.text();
  return {
    text,
    status: response.status,
    code: /"error":\{"code":"(\w+)"/.exec(text)?.[1],
    cookies: response.headers.getSetCookie(),
  };
}

export async function cookieOf(siteUrl, login) {
  const { cookies } = await callAction(siteUrl, "signInAction", { login, password: PASSWORD });
  return cookies.map((cookie) => cookie.split(";")[0]).join("; ");
}
