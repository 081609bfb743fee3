"use client";

import { unstable_rethrow } from "next/navigation";
import { useTranslations } from "next-intl";
import type { FormAction, FormState } from "@/lib/web/form-state";

export type Fields = Record<string, string | Blob | undefined>;

function toFormData(fields: Fields): FormData {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) data.set(name, value);
  return data;
}

type Send = <Result>(action: FormAction<Result>, fields: FormData | Fields) => Promise<FormState<Result>>;

/** Calls a server action. A lost connection comes back as an error like any other, and leaves the page as it is. */
export function useSend(): Send {
  const t = useTranslations("widgets");
  return async (action, fields) => {
    try {
      return await action({}, fields instanceof FormData ? fields : toFormData(fields));
    } catch (error) {
      unstable_rethrow(error);
      return { error: { code: "unexpected", message: t("offline") } };
    }
  };
}
