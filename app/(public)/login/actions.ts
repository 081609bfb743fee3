"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { signInWithPassword } from "@/lib/sessions/sign-in";
import { localPath } from "@/lib/site/local-path";
import { visitorAction } from "@/lib/web/form-action";
import { signInWithTicket } from "@/lib/web/next-auth";

const signInForm = z.object({ login: z.string(), password: z.string(), next: z.string().optional() });

export const signInAction = visitorAction(signInForm, async (visitor, { login, password, next }) => {
  await signInWithTicket(await signInWithPassword(visitor, login, password));
  redirect(localPath(next));
});
