"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { Notice } from "@/components/ui/notice";

/** The admin's own device is the one clock that the server cannot see for itself. */
export function ClockCheck({ toleranceMs }: { toleranceMs: number }): ReactNode {
  const t = useTranslations("widgets");
  const [errorMs, setErrorMs] = useState(0);
  useEffect(() => {
    fetch("/api/health").then(
      ({ headers }) => setErrorMs(Math.abs(Date.now() - Date.parse(headers.get("date") ?? ""))),
      () => undefined,
    );
  }, []);
  return (
    errorMs > toleranceMs && <Notice tone="bad">{t("clockDiffers", { seconds: Math.round(errorMs / 1000) })}</Notice>
  );
}
