import { Hono } from "hono";
import { API_PATH } from "@/lib/site/urls";
import { customSkinLoader } from "./custom-skin-loader";
import { health } from "./health";
import { answerError, noSuchRoute } from "./http/errors";
import { images } from "./images";
import { pictures } from "./pictures";
import { yggdrasil } from "./yggdrasil/router";

/** Everything that is not a page. The server entry calls it directly, and the route.ts files offer it to Next. */
export const app = new Hono({ strict: false });

app.route(API_PATH, yggdrasil);
app.route("/", images);
app.route("/", pictures);
app.route("/csl", customSkinLoader);
app.route("/", health);

app.onError(answerError);
app.notFound((c) => answerError(noSuchRoute(app, c), c));

export const APP_PATHS = /^\/(api\/(yggdrasil|health)|textures|avatars|renders|skins|capes|csl|logo)([/?]|$)/;

export const handle = (request: Request): Response | Promise<Response> => app.fetch(request);
