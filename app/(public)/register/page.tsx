import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { EmailField, NewPasswordField, ProfileNameField } from "@/components/site/account-fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { NarrowPage } from "@/components/ui/page";
import { linkTo } from "@/components/ui/rich-text";
import { settings } from "@/lib/settings/settings";
import { currentActor } from "@/lib/web/current-actor";
import { titled } from "@/lib/web/page-props";
import { registerAction } from "./actions";

export const generateMetadata = titled("auth.register.title");

export default async function RegisterPage(): Promise<ReactNode> {
  const [t, { registration }] = await Promise.all([getTranslations(), settings()]);
  if ((await currentActor()).kind === "user") redirect("/profiles");

  return (
    <NarrowPage
      title={t("auth.register.title")}
      lead={t("auth.register.lead")}
      actions={t.rich("auth.register.other", { link: linkTo("/login") })}
    >
      {registration === "closed" ? (
        <Notice tone="warn">{t("errors.registration_closed")}</Notice>
      ) : (
        <Form action={registerAction}>
          <EmailField />
          <NewPasswordField />
          <ProfileNameField />
          {/* A trap: people never see it, and bots fill in every field. */}
          <input name="motto" tabIndex={-1} autoComplete="off" aria-hidden className="absolute -left-[999em]" />
          <Submit>{t("auth.register.submit")}</Submit>
        </Form>
      )}
    </NarrowPage>
  );
}
