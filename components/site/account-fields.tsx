import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

interface Overrides {
  label?: string;
  defaultValue?: string;
}

export function EmailField({ label, defaultValue }: Overrides): ReactNode {
  const t = useTranslations("auth");
  // Not type="email": browsers rewrite an international domain there.
  return (
    <TextField
      name="email"
      inputMode="email"
      autoComplete="email"
      required
      label={label ?? t("email")}
      defaultValue={defaultValue}
    />
  );
}

export function NewPasswordField({ label }: Overrides): ReactNode {
  const t = useTranslations("auth");
  return (
    <TextField
      name="password"
      type="password"
      autoComplete="new-password"
      required
      label={label ?? t("password")}
      hint={t("passwordHint")}
    />
  );
}

export function ProfileNameField({ label, defaultValue }: Overrides): ReactNode {
  const t = useTranslations("auth");
  return (
    <TextField
      name="profileName"
      autoComplete="off"
      label={label ?? t("profileName")}
      hint={t("profileNameHint")}
      defaultValue={defaultValue}
    />
  );
}
