"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useTransition } from "react";

/** Searches as soon as a choice in the form changes, and dims the old results until the new ones are there. */
export function LiveResults({ form, children }: { form: ReactNode; children: ReactNode }): ReactNode {
  const t = useTranslations("widgets");
  const router = useRouter();
  const [pending, startTransition] = useTransition();

  function search(element: HTMLFormElement | null): void {
    const query = new URLSearchParams(
      [...new FormData(element ?? undefined)].map(([name, value]) => [name, String(value)]),
    );
    startTransition(() => router.push(`/library?${query}`));
  }

  return (
    <>
      <div
        onChange={({ target }) => target instanceof HTMLSelectElement && search(target.form)}
        onSubmitCapture={(event) => {
          event.preventDefault();
          search(event.target as HTMLFormElement);
        }}
      >
        {form}
      </div>
      <div aria-busy={pending} className="flex flex-col gap-6 transition aria-busy:animate-pulse aria-busy:opacity-50">
        {children}
      </div>
      <p role="status" className="sr-only">
        {pending && t("loading")}
      </p>
    </>
  );
}
