import { Readable } from "node:stream";
import { redirect } from "next/navigation";
import { exportAccount } from "@/lib/accounts/export";
import { hasFreshProof } from "@/lib/policy/policy";
import { requireUser } from "@/lib/web/current-actor";

export async function GET(): Promise<Response> {
  const actor = await requireUser({ despiteDuty: true });
  if (!hasFreshProof(actor)) redirect("/account");
  return new Response(Readable.toWeb(Readable.from(exportAccount(actor), { objectMode: false })) as ReadableStream, {
    headers: {
      "content-type": "application/json; charset=utf-8",
      "content-disposition": 'attachment; filename="my-account.json"',
      "cache-control": "no-store",
    },
  });
}
