import type { ServerResponse } from "node:http";
import { logFailure } from "@/lib/errors/explain";
import { outageOf } from "@/lib/errors/outage";
import { openResponses } from "@/lib/net/open-responses";
import { REQUEST_ID_HEADER } from "@/lib/net/request-headers";

/** Next is about to set a 500, and offers no way to choose another status. */
function answerWith503(response: ServerResponse): void {
  response.setHeader("retry-after", 5);
  Object.defineProperty(response, "statusCode", { get: () => 503, set: () => undefined, configurable: true });
}

/** For whatever a page throws while it is rendered. */
export function notePageFailure(error: unknown, headers: NodeJS.Dict<string | string[]>): void {
  const requestId = String(headers[REQUEST_ID_HEADER]);
  logFailure(error, "a page failed", { requestId });
  const response = openResponses().get(requestId);
  if (outageOf(error) && response?.headersSent === false) answerWith503(response);
}
