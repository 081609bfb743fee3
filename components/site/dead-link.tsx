import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { NarrowPage } from "@/components/ui/page";

/** `href` is where to go instead. */
export function DeadLink({ href, label }: { href: string; label: string }): ReactNode {
  const t = useTranslations();
  return (
    <NarrowPage title={t("site.deadLink")} lead={t("errors.link_invalid")}>
      <ButtonLink href={href} tone="primary">
        {label}
      </ButtonLink>
    </NarrowPage>
  );
}
