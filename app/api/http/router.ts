import type { Router } from "hono/router";
import { RegExpRouter } from "hono/router/reg-exp-router";
import { TrieRouter } from "hono/router/trie-router";

/**
 * Hono's quick router cannot tell all our paths apart, and Hono would then use the slow one for every request. This
 * gives the quick one the paths that match `busiest`, which no other route or middleware may overlap.
 */
export function twoSpeedRouter<Handler>(busiest: RegExp): Router<Handler> {
  const [quick, general] = [new RegExpRouter<Handler>(), new TrieRouter<Handler>()];
  return {
    name: "TwoSpeedRouter",
    add: (method, path, handler) => (busiest.test(path) ? quick : general).add(method, path, handler),
    match(method, path) {
      const found = quick.match(method, path);
      return found[0].length > 0 ? found : general.match(method, path);
    },
  };
}
