import { config } from "@/lib/config/config";
import { processWide } from "@/lib/process-wide";
import { SECOND } from "@/lib/time";
import { type Prisma, PrismaClient } from "./generated/client";
import { forgetPublicData } from "./public-cache";
import { sqliteAdapter } from "./sqlite-adapter";

export type Tx = Prisma.TransactionClient;

export const db: () => PrismaClient = processWide(
  "db",
  () =>
    new PrismaClient({
      adapter: sqliteAdapter(config().databaseFile),
      errorFormat: "minimal",
      transactionOptions: { maxWait: 20 * SECOND, timeout: 20 * SECOND },
    }),
);

/** Inside, use `tx` alone: `db()` waits for the transaction to end. Keep hashing, signing, images and mail outside. */
export function transaction<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
  return db().$transaction(work).finally(forgetPublicData);
}

/** Makes transactions on one user's things run one after another, so that a count taken afterwards stays true. */
export async function lockUser(tx: Tx, id: string): Promise<void> {
  await tx.user.updateMany({ where: { id }, data: { credentialEpoch: { increment: 0 } } });
}

/** The same for anything else that has a name. The row that it locks is a throttle's, which the sweep clears away. */
export async function lockNamed(tx: Tx, name: string): Promise<void> {
  const [key, expiresAt] = [`lock:${name}`, new Date()];
  await tx.throttle.upsert({ where: { key }, create: { key, hits: "[]", expiresAt }, update: { expiresAt } });
}

/** Turns the breach of a unique constraint into the given error. */
export async function unlessDuplicate<T>(write: Promise<T>, refusal: () => Error): Promise<T> {
  try {
    return await write;
  } catch (error) {
    throw error instanceof Error && "code" in error && error.code === "P2002" ? refusal() : error;
  }
}
