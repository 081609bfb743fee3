"use server";

import { z } from "zod";
import { sendTestMail } from "@/lib/mail/test-mail";
import { changeSettings } from "@/lib/settings/settings";
import { changeLogo } from "@/lib/site/logo";
import { userAction } from "@/lib/web/form-action";
import { currentLocale } from "@/lib/web/preferences";

export const changeSettingsAction = userAction(z.record(z.string(), z.string()), changeSettings);

export const changeLogoAction = userAction(z.object({ file: z.file().optional() }), (actor, { file }) =>
  changeLogo(actor, file),
);

export const sendTestMailAction = userAction(z.object({ email: z.string() }), async (actor, { email }) =>
  sendTestMail(actor, email, await currentLocale()),
);
