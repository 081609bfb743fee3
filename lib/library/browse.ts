import { db } from "@/lib/db/client";
import { type Page, pageOf, pageWindow } from "@/lib/paging";
import type { Actor } from "@/lib/policy/actor";
import { authorize } from "@/lib/policy/policy";
import { settings } from "@/lib/settings/settings";
import { SUMMARY, type TextureSummary } from "@/lib/textures/summary";
import { termOf, wordsOf } from "./terms";

export const SHELVES = ["all", "skin", "slim", "cape"] as const;
export const ORDERS = ["newest", "liked"] as const;
const PAGE_SIZE = 24;
const MAX_WORDS = 6;

export interface LibraryQuery {
  search?: string;
  shelf?: (typeof SHELVES)[number];
  order?: (typeof ORDERS)[number];
  page?: number;
}

const FILTERS = {
  all: {},
  skin: { kind: "skin" },
  slim: { kind: "skin", model: "slim" },
  cape: { kind: "cape" },
} as const;
const ORDER_BY = {
  newest: [{ publishedAt: "desc" as const }],
  liked: [{ likes: "desc" as const }, { publishedAt: "desc" as const }],
};

/** The one with the fewest textures, counted only as far as it takes to tell. */
async function rarestTerm(words: string[]): Promise<string | undefined> {
  const terms = words.map(termOf);
  if (terms.length === 1) return terms[0];
  const counts = await Promise.all(
    terms.map((term) => db().textureTerm.count({ where: { term }, orderBy: ORDER_BY.newest, take: 500 })),
  );
  return terms[counts.indexOf(Math.min(...counts))];
}

/** Each query walks one index in the order asked for and stops at the page's end, so the library's size hardly matters. */
export async function browseLibrary(
  actor: Actor,
  { search = "", shelf = "all", order = "newest", page }: LibraryQuery,
): Promise<Page<TextureSummary>> {
  authorize(actor, "library:browse", { audience: (await settings()).library });
  const window = { ...pageWindow(page, PAGE_SIZE), orderBy: ORDER_BY[order] };
  if (search.trim() === "") {
    return pageOf(
      await db().texture.findMany({
        ...window,
        where: { ...FILTERS[shelf], publishedAt: { not: null } },
        select: SUMMARY,
      }),
      window,
    );
  }

  const words = wordsOf(search.slice(0, 200)).slice(0, MAX_WORDS);
  const texture = { ...FILTERS[shelf], AND: words.map((word) => ({ searchText: { contains: word } })) };
  const found = await db().textureTerm.findMany({
    ...window,
    where: { term: (await rarestTerm(words)) ?? "", texture },
    select: { texture: { select: SUMMARY } },
  });
  return pageOf(
    found.map((row) => row.texture),
    window,
  );
}
