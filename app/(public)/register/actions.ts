"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { register } from "@/lib/accounts/register";
import { visitorAction } from "@/lib/web/form-action";
import { signInWithTicket } from "@/lib/web/next-auth";
import { currentLocale } from "@/lib/web/preferences";

const registerForm = z.object({ email: z.string(), password: z.string(), profileName: z.string() });

export const registerAction = visitorAction(registerForm, async (visitor, input) => {
  await signInWithTicket(await register(visitor, { ...input, locale: await currentLocale() }));
  redirect("/profiles");
});
