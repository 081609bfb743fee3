import { db } from "@/lib/db/client";
import { log } from "@/lib/log";
import { VERSION } from "./version";

export interface Health {
  status: "ok" | "unavailable";
  database: "ok" | "unreachable";
  version: string;
}

export async function checkHealth(): Promise<Health> {
  try {
    await db().signingKey.count();
    return { status: "ok", database: "ok", version: VERSION };
  } catch (err) {
    log().error({ err }, "the health check cannot reach the database");
    return { status: "unavailable", database: "unreachable", version: VERSION };
  }
}
