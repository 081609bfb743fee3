import { Hono } from "hono";
import { checkHealth } from "@/lib/site/health";
import { API_PATH } from "@/lib/site/urls";
import { customSkinLoader } from "./custom-skin-loader";
import { answerError, noSuchRoute } from "./http/errors";
import { json } from "./http/json";
import { images } from "./images";
import { pictures } from "./pictures";
import { yggdrasil } from "./yggdrasil/router";

/** Everything that is not a page. The server entry calls it directly, and the route.ts files offer it to Next. */
export const app = new Hono({ strict: false });

app.route(API_PATH, yggdrasil);
app.route("/", images);
app.route("/", pictures);
app.route("/csl", customSkinLoader);
app.get("/api/health", async () => {
  const health = await checkHealth();
  return json(health, health.status === "ok" ? 200 : 503);
});

app.onError(answerError);
app.notFound((c) => answerError(noSuchRoute(app, c), c));

export const APP_PATHS = /^\/(api\/(yggdrasil|health)|textures|avatars|renders|skins|capes|csl)([/?]|$)/;

export const handle = (request: Request): Response | Promise<Response> => app.fetch(request);
