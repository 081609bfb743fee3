import type { ServerResponse } from "node:http";
import { processWide } from "@/lib/process-wide";

/** The responses that Next is working on, by request id. A server action has no other way to set a header. */
export const openResponses: () => Map<string, ServerResponse> = processWide("net.openResponses", () => new Map());
