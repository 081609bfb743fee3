import { useTranslations } from "next-intl";
import type { Asking } from "@/lib/oauth/grants";
import { LAUNCHER_CLIENT } from "@/lib/oauth/issuer";
import type { Scope } from "@/lib/oauth/scopes";
import type { Messages } from "@/messages";

export function useOauthWords(): { scope(scope: Scope): string; client(asking: Asking): string } {
  const t = useTranslations("oauth");
  return {
    // A message's key cannot hold a dot.
    scope: (scope) => t(`scopes.${scope.replaceAll(".", "_") as keyof Messages["oauth"]["scopes"]}`),
    client: ({ clientId, clientName }) => clientName ?? t(clientId === LAUNCHER_CLIENT ? "aLauncher" : "aTool"),
  };
}
