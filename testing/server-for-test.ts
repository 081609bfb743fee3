import { onTestFinished } from "vitest";
import { startServer } from "./server";

/** A server that stops when the test ends. */
export async function serverForTest(variables) {
  const server = await startServer(variables);
  onTestFinished(() => server.stop());
  return server;
}
