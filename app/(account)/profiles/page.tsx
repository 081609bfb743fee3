import { Plus } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Avatar } from "@/components/profiles/avatar";
import { OutfitEditor } from "@/components/profiles/outfit-editor";
import { ProfileNameField } from "@/components/site/account-fields";
import { Card } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy-field";
import { DialogButton } from "@/components/ui/dialog";
import { Form, Submit } from "@/components/ui/form";
import { NavLink, Tabs } from "@/components/ui/nav-link";
import { EmptyState, Page } from "@/components/ui/page";
import { linkTo, TAGS } from "@/components/ui/rich-text";
import { listProfiles } from "@/lib/profiles/find";
import { settings } from "@/lib/settings/settings";
import { withDashes } from "@/lib/uuid";
import { requireUser } from "@/lib/web/current-actor";
import { type PageProps, queryOf, titled } from "@/lib/web/page-props";
import { createProfileAction } from "./actions";

export const generateMetadata = titled("profiles.title");

export default async function ProfilesPage(props: PageProps): Promise<ReactNode> {
  const actor = await requireUser();
  const [t, profiles, { profileLimit }, { id }] = await Promise.all([
    getTranslations("profiles"),
    listProfiles(actor, actor.userId),
    settings(),
    queryOf(props),
  ]);
  const profile = profiles.find((candidate) => candidate.id === id) ?? profiles[0];

  const newProfile = profiles.length < profileLimit && (
    <DialogButton
      key={profiles.length}
      title={t("new")}
      tone={profile ? "plain" : "primary"}
      label={
        <>
          <Plus />
          {t("new")}
        </>
      }
    >
      <Form action={createProfileAction}>
        <ProfileNameField />
        <Submit>{t("create")}</Submit>
      </Form>
    </DialogButton>
  );

  return (
    <Page
      title={t("title")}
      lead={t("lead", { count: profiles.length, limit: profileLimit })}
      actions={profile && newProfile}
    >
      {profile ? (
        <>
          <Tabs label={t("title")}>
            {profiles.map((tab) => (
              <NavLink key={tab.id} href={`/profiles?id=${tab.id}`} current={tab === profile}>
                <Avatar profile={tab} />
                {tab.name}
              </NavLink>
            ))}
          </Tabs>
          <OutfitEditor key={profile.id} profile={profile}>
            <Card
              title={profile.name}
              lead={t.rich("next", { ...TAGS, name: profile.name, link: linkTo("/#launcher") })}
            >
              <CopyField label={t("uuid")} value={withDashes(profile.id)} />
              <p className="text-sm text-muted">{t.rich("trouble", { link: linkTo("/troubleshoot") })}</p>
            </Card>
          </OutfitEditor>
        </>
      ) : (
        <EmptyState title={t("emptyTitle")} lead={t("emptyText")} actions={newProfile} />
      )}
    </Page>
  );
}
