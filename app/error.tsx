"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { NarrowPage } from "@/components/ui/page";

export default function Failure(): ReactNode {
  const t = useTranslations("widgets.failure");
  return (
    <NarrowPage title={t("title")} lead={t("text")}>
      <Button tone="primary" onClick={() => location.reload()}>
        {t("retry")}
      </Button>
    </NarrowPage>
  );
}
