import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { SettingField } from "@/components/admin/setting-field";
import { Card } from "@/components/ui/card";
import { Form, Submit } from "@/components/ui/form";
import { Page } from "@/components/ui/page";
import { DEFINITIONS, SETTING_KEYS } from "@/lib/settings/definitions";
import { settings } from "@/lib/settings/settings";
import { requirePermission } from "@/lib/web/current-actor";
import { titled } from "@/lib/web/page-props";
import { changeSettingsAction } from "./actions";

export const generateMetadata = titled("settings.title");

const SECTIONS = [...new Set(SETTING_KEYS.map((key) => DEFINITIONS[key].section))];

export default async function SettingsPage(): Promise<ReactNode> {
  await requirePermission("settings:change");
  const [t, values] = await Promise.all([getTranslations("settings"), settings()]);
  return (
    <Page title={t("title")} lead={t("lead")}>
      <div className="-mb-6 gap-6 lg:columns-2">
        {SECTIONS.map((section) => (
          <Card key={section} id={section} title={t(`sections.${section}`)} className="mb-6 break-inside-avoid">
            <Form action={changeSettingsAction} success={t("saved")} className="flex flex-col gap-5">
              {SETTING_KEYS.filter((key) => DEFINITIONS[key].section === section).map((key) => (
                <SettingField key={key} name={key} value={values[key]} />
              ))}
              <Submit className="self-start">{t("save")}</Submit>
            </Form>
          </Card>
        ))}
      </div>
    </Page>
  );
}
