import NextForm from "next/form";
import type { ReactNode } from "react";
import { Button } from "./button";

/** A form whose fields become the page's query string. */
export function FilterForm({
  path,
  submit,
  children,
}: {
  path: string;
  submit: string;
  children: ReactNode;
}): ReactNode {
  return (
    <NextForm
      action={path}
      prefetch={false}
      role="search"
      className="flex flex-wrap items-end gap-3 [&>div]:flex-1 [&>div]:basis-36 [&>div:first-child]:grow-3 max-sm:[&>div:first-child]:basis-full"
    >
      {children}
      <Button type="submit" tone="primary">
        {submit}
      </Button>
    </NextForm>
  );
}
