import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { NarrowPage } from "@/components/ui/page";
import { type PageProps, queryOf, titled } from "@/lib/web/page-props";

export const generateMetadata = titled("oauth.consent.failed");

/** For a request so wrong that the site which made it cannot safely be told. */
export default async function AuthorizeFailedPage(props: PageProps): Promise<ReactNode> {
  const [t, { error }] = await Promise.all([getTranslations("oauth.consent"), queryOf(props)]);
  return (
    <NarrowPage
      title={t("failed")}
      lead={t(error === "invalid_redirect_uri" || error === "invalid_client" ? error : "invalid_request")}
    />
  );
}
