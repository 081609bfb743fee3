import { log } from "@/lib/log";
import { sweep } from "@/lib/site/sweep";
import { MINUTE } from "@/lib/time";

function every(intervalMs: number, name: string, chore: () => Promise<void>): void {
  async function run(): Promise<void> {
    await chore().catch((err: unknown) => log().error({ err, chore: name }, "a chore failed"));
    setTimeout(() => void run(), intervalMs).unref();
  }
  void run();
}

/** What a running site does by itself. */
export function startChores(): void {
  every(10 * MINUTE, "sweep", sweep);
}
