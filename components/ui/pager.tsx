import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "./button";

type Query = Partial<Record<string, string | number>>;

export function pathWith(path: string, query: Query): string {
  const search = new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  ).toString();
  return search ? `${path}?${search}` : path;
}

export function Pager({
  path,
  query,
  page,
  hasMore,
}: {
  path: string;
  query: Query;
  page: number;
  hasMore: boolean;
}): ReactNode {
  const t = useTranslations("site.pages");
  if (page === 1 && !hasMore) return null;
  return (
    <nav aria-label={t("label")} className="flex items-center justify-center gap-4">
      {page > 1 && (
        <ButtonLink prefetch={false} rel="prev" href={pathWith(path, { ...query, page: page - 1 })}>
          {t("previous")}
        </ButtonLink>
      )}
      <span className="text-sm text-muted">{t("current", { page })}</span>
      {hasMore && (
        <ButtonLink prefetch={false} rel="next" href={pathWith(path, { ...query, page: page + 1 })}>
          {t("next")}
        </ButtonLink>
      )}
    </nav>
  );
}
