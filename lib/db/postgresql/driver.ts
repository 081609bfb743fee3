import pg from "pg";
import { Outage } from "@/lib/errors/outage";
import { SECOND } from "@/lib/time";

export const APPLICATION_NAME = "ratatosk";

/** Prisma keeps times in UTC, in columns with no zone. Outside Prisma we read them as SQLite has them: milliseconds. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.TIMESTAMP, (text) => Date.parse(`${text.replace(" ", "T")}Z`));

/** A command knows a running site by this name, so it replaces any that the URL gives. */
function named(url: string): string {
  const parsed = new URL(url);
  parsed.searchParams.set("application_name", APPLICATION_NAME);
  return parsed.href;
}

export const clientOptions = (url: string): pg.ClientConfig => ({
  connectionString: named(url),
  connectionTimeoutMillis: 5 * SECOND,
  keepAlive: true,
  types,
});

/** By SQLSTATE. An error that has none never came from the server, so the connection is at fault. */
export function translate(error: unknown): unknown {
  const { cause } = error as { cause?: { originalCode?: string; originalMessage?: string; kind?: string } };
  const state = error instanceof pg.DatabaseError ? error.code : cause?.originalCode;
  const complaint = cause?.originalMessage ?? error;
  // Hosted databases turn read-only when their disk fills.
  if (state === "53100" || state === "25006") return new Outage("database_full", complaint);
  const isAway = state ? /^(08|28|3D|53|55000|57|58|25P03)/.test(state) : !(error instanceof TypeError);
  return isAway ? new Outage("database_unreachable", complaint) : error;
}

/** A connection of its own, with no time limit, for as long as `work` takes. Closing it ends its locks and transaction. */
export async function withClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  // The query that is under way fails with the same error.
  const client = new pg.Client(clientOptions(url)).on("error", () => undefined);
  await client.connect().catch((error: unknown) => Promise.reject(translate(error)));
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
