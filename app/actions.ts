"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { setLocale } from "@/lib/accounts/preferences";
import { LOCALES } from "@/lib/i18n/locales";
import { endSession } from "@/lib/sessions/browser-sessions";
import { openAction } from "@/lib/web/form-action";
import { forgetSessionCookie } from "@/lib/web/next-auth";
import { rememberPreference, THEMES } from "@/lib/web/preferences";

export const chooseLocaleAction = openAction(z.object({ locale: z.enum(LOCALES) }), async (actor, { locale }) => {
  await rememberPreference("locale", locale);
  if (actor.kind === "user") await setLocale(actor, locale);
});

export const chooseThemeAction = openAction(z.object({ theme: z.enum(THEMES) }), (_actor, { theme }) =>
  rememberPreference("theme", theme),
);

export const signOutAction = openAction(z.object({}), async (actor) => {
  if (actor.kind === "user" && actor.credentialId) await endSession(actor, actor.credentialId);
  await forgetSessionCookie();
  redirect("/");
});
