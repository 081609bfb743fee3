import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

export function CurrentPasswordField(): ReactNode {
  const t = useTranslations("widgets.proof");
  return (
    <TextField name="currentPassword" type="password" label={t("password")} autoComplete="current-password" required />
  );
}

/** Takes a recovery code too, so it does not ask for a numeric keyboard. */
export function SecondFactorField({ autoFocus }: { autoFocus?: boolean }): ReactNode {
  const t = useTranslations("widgets.proof");
  return (
    <TextField
      name="code"
      label={t("code")}
      hint={t("codeHint")}
      autoComplete="one-time-code"
      required
      autoFocus={autoFocus}
    />
  );
}

export function SixDigitField({ label }: { label: string }): ReactNode {
  return (
    <TextField
      name="code"
      label={label}
      inputMode="numeric"
      autoComplete="one-time-code"
      required
      className="font-mono tracking-widest"
    />
  );
}
