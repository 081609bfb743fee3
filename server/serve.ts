import type { Server } from "node:http";
import { setFlagsFromString } from "node:v8";
import { config } from "@/lib/config/config";
import { log } from "@/lib/log";
import { CONSOLE } from "@/lib/policy/actor";
import { closeSite, openSite } from "@/lib/site/open";
import { offerSetup } from "@/lib/site/setup";
import { VERSION } from "@/lib/site/version";
import { startChores } from "./chores";
import { greeting } from "./greeting";
import { createHttpServer, drain, listen } from "./http-server";

function stopOnSignal(server: Server, stopChores: () => Promise<unknown>): void {
  // Ctrl+C under npm delivers the signal twice.
  let stopping = false;
  async function stop(signal: string): Promise<void> {
    if (stopping) return;
    stopping = true;
    log().info({ signal }, "stopping");
    await Promise.all([drain(server), stopChores()]);
    await closeSite();
    process.exit(0);
  }
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void stop(signal));
}

export async function serve(dev: boolean): Promise<void> {
  // Optimising Prisma's WebAssembly query compiler costs about 65 MB for good, and its results are cached anyway.
  setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
  // On a large machine V8 would let the heap quadruple between collections.
  setFlagsFromString("--heap-growing-percent=50");
  await openSite(console.log);
  const server = await createHttpServer(dev);
  const setupLink = await offerSetup(CONSOLE);
  await listen(server);
  stopOnSignal(server, await startChores());

  const { port, host, publicUrl } = config();
  log().info({ version: VERSION, port, host, publicUrl }, "listening");
  console.log(greeting(setupLink));
}
