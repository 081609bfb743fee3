import type { Metadata } from "next";
import type { MessageKeys, NestedKeyOf } from "next-intl";
import { getTranslations } from "next-intl/server";
import type { Messages } from "@/messages";

export interface PageProps<Param extends string = never> {
  params: Promise<Record<Param, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** The query string, with the first value of a parameter that is repeated. */
export async function queryOf({
  searchParams,
}: Pick<PageProps, "searchParams">): Promise<Partial<Record<string, string>>> {
  return Object.fromEntries(Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]]));
}

/** A page's `generateMetadata`, when all it needs is a title. */
export function titled(key: MessageKeys<Messages, NestedKeyOf<Messages>>): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations())(key) });
}

/** For a page whose link should unfold into a picture in a chat. */
export function withPoster(title: string, path: string): Metadata {
  return { title, openGraph: { title, images: [path] }, twitter: { card: "summary_large_image" } };
}
