"use server";

import { z } from "zod";
import { changeSettings } from "@/lib/settings/settings";
import { userAction } from "@/lib/web/form-action";

export const changeSettingsAction = userAction(z.record(z.string(), z.string()), changeSettings);
