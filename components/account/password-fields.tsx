import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { NewPasswordField } from "@/components/site/account-fields";
import { CurrentPasswordField } from "./proof-fields";

export function PasswordChangeFields({ hasPassword }: { hasPassword: boolean }): ReactNode {
  const t = useTranslations("auth");
  return (
    <>
      {hasPassword && <CurrentPasswordField />}
      <NewPasswordField label={t("newPassword")} />
    </>
  );
}
