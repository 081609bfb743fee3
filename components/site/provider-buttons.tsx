import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { startExternalAction } from "@/app/(public)/login/external/actions";
import { ActionButton } from "@/components/ui/form";
import { externalProviders } from "@/lib/web/external-providers";

export function ProviderButtons({ next, invite }: { next?: string; invite?: string }): ReactNode {
  const t = useTranslations("oauth.external");
  return (
    <div className="flex flex-col gap-2 border-t pt-6 empty:hidden">
      {externalProviders().map(({ id, name }) => (
        <ActionButton key={id} action={startExternalAction} hidden={{ provider: id, next, invite }}>
          {t("continueWith", { name })}
        </ActionButton>
      ))}
    </div>
  );
}
