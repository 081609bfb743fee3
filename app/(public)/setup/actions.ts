"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { DEFINITIONS } from "@/lib/settings/definitions";
import { completeSetup } from "@/lib/site/setup";
import { visitorAction } from "@/lib/web/form-action";
import { signInWithTicket } from "@/lib/web/next-auth";
import { currentLocale } from "@/lib/web/preferences";

const setupForm = z.object({
  token: z.string(),
  siteName: z.string(),
  uuidMode: z.enum(DEFINITIONS.uuidMode.choices),
  email: z.string(),
  password: z.string(),
  profileName: z.string(),
});

export const setupAction = visitorAction(setupForm, async (visitor, input) => {
  await signInWithTicket(await completeSetup(visitor, { ...input, locale: await currentLocale() }));
  redirect("/admin");
});
