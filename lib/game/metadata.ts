import { settings } from "@/lib/settings/settings";
import { siteKey } from "@/lib/signing/site-key";
import { siteUrl } from "@/lib/site/urls";
import { VERSION } from "@/lib/site/version";

/** Exactly these three keys: the reference test suite refuses a fourth. */
interface Metadata {
  meta: Record<string, unknown>;
  skinDomains: string[];
  signaturePublickey: string;
}

export async function metadata(): Promise<Metadata> {
  const site = await settings();
  return {
    meta: {
      serverName: site.siteName,
      implementationName: "Ratatosk",
      implementationVersion: VERSION,
      links: { homepage: siteUrl("/"), register: siteUrl("/register") },
      "feature.non_email_login": true,
      "feature.username_check": true,
    },
    skinDomains: [new URL(siteUrl("/")).hostname],
    signaturePublickey: (await siteKey()).publicKey,
  };
}
