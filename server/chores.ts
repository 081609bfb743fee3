import { setTimeout as sleep } from "node:timers/promises";
import { log } from "@/lib/log";
import { retryMailNow, sendDueMail } from "@/lib/mail/outbox";
import { sweep } from "@/lib/site/sweep";
import { MINUTE, SECOND } from "@/lib/time";

async function repeat(chore: () => Promise<void>, pauseMs: number, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await chore().catch((err: unknown) => log().error({ err, chore: chore.name }, "a chore failed"));
    await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
  }
}

/** Starts what a running site does by itself. The function returned stops it, and waits a little for what is under way. */
export async function startChores(): Promise<() => Promise<unknown>> {
  await retryMailNow();
  const stopping = new AbortController();
  const running = Promise.all([
    repeat(sendDueMail, SECOND, stopping.signal),
    repeat(sweep, 10 * MINUTE, stopping.signal),
  ]);
  return () => {
    stopping.abort();
    return Promise.race([running, sleep(5 * SECOND)]);
  };
}
