import { createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import bcrypt from "bcrypt";
import { Refusal } from "@/lib/errors/refusal";
import { networkOf } from "@/lib/net/addresses";
import { processWide } from "@/lib/process-wide";
import { normalised } from "@/lib/text";
import { threadPoolLane } from "@/lib/thread-pool";

const SCHEME = "bcrypt-sha256";
const COST = 12;
/** At about a quarter of a second each, the last in line is still answered within a launcher's five seconds. */
const CHECKS_WAITING = 12;
/** A browser is more patient, and a whole classroom may sign up at the same moment. */
const NEW_PASSWORDS_WAITING = 40;
/** Costs as much to check as a real hash, and matches nothing. */
const DECOY = `${SCHEME}:$2b$${COST}$${".".repeat(53)}`;

const lane = threadPoolLane("passwords");

const waitingFrom = processWide("passwords.waiting", () => new Map<string, number>());

/** A full queue still admits a network that has next to nothing in it, so that one client cannot keep everyone out. */
async function inTurn<T>(waitingPerThread: number, address: string | undefined, work: () => Promise<T>): Promise<T> {
  const network = networkOf(address);
  const count = (change: number): number => {
    const waiting = (waitingFrom().get(network) ?? 0) + change;
    if (waiting > 0) waitingFrom().set(network, waiting);
    else waitingFrom().delete(network);
    return waiting;
  };
  const room = count(0) < 2 ? NEW_PASSWORDS_WAITING + CHECKS_WAITING : waitingPerThread;
  if (lane().pendingCount < lane().concurrency * room) {
    count(1);
    return lane()(work).finally(() => count(-1));
  }
  // Without this pause, clients that retry at once would fill the event loop with refusals and slow down joins.
  await sleep(150);
  throw new Refusal("server_busy", { retryAfterSeconds: 3 });
}

/** bcrypt reads only 72 bytes. The key keeps this apart from plain SHA-256 digests leaked by other sites. */
function preHash(password: string): string {
  return createHmac("sha256", "ratatosk password").update(normalised(password, "NFKC")).digest("base64");
}

export async function hashPassword(password: string): Promise<string> {
  return `${SCHEME}:${await inTurn(NEW_PASSWORDS_WAITING, undefined, () => bcrypt.hash(preHash(password), COST))}`;
}

/** Takes the same time with no stored hash, so that an unknown account looks like a wrong password. */
export async function passwordMatches(
  password: string,
  stored: string | null | undefined,
  address?: string,
): Promise<boolean> {
  const hash = stored?.startsWith(`${SCHEME}:`) ? stored : DECOY;
  return inTurn(CHECKS_WAITING, address, () => bcrypt.compare(preHash(password), hash.slice(SCHEME.length + 1)));
}
