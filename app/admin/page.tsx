import { redirect } from "next/navigation";
import { requirePermission } from "@/lib/web/current-actor";

export default async function AdminPage(): Promise<never> {
  await requirePermission("settings:change");
  redirect("/admin/settings");
}
