"use client";

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Challenge } from "altcha-lib/v1/types";
import { useTranslations } from "next-intl";
import { type ReactNode, use, useEffect, useState } from "react";
import { captchaAction } from "@/app/(public)/register/actions";
import { FormContext } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";

/** Not with ALTCHA's own solver, which needs the Web Crypto that browsers withhold on plain http. */
async function solve({ algorithm, challenge, salt, signature, maxnumber = 0 }: Challenge): Promise<string> {
  let number = 0;
  while (number < maxnumber && bytesToHex(sha256(utf8ToBytes(salt + number))) !== challenge) {
    // Lets the page answer typing in between.
    if (++number % 5000 === 0) await new Promise((resolve) => setTimeout(resolve));
  }
  return btoa(JSON.stringify({ algorithm, challenge, salt, signature, number }));
}

/** Works by itself while the form is being filled in, and again if its solution was refused. */
export function Captcha(): ReactNode {
  const t = useTranslations("widgets.captcha");
  const { error } = use(FormContext);
  const refusal = error?.code === "captcha_failed" ? error : undefined;
  const [solved, setSolved] = useState<{ solution: string; after: unknown }>();

  useEffect(() => {
    captchaAction({}, new FormData())
      .then(async ({ result }) => result && setSolved({ solution: await solve(result), after: refusal }))
      .catch(() => undefined);
  }, [refusal]);

  const isReady = solved && (!refusal || solved.after === refusal);
  return (
    <Notice role="status" tone={isReady ? "good" : "info"}>
      <input type="hidden" name="captcha" value={solved?.solution ?? ""} />
      {t(isReady ? "done" : "working")}
    </Notice>
  );
}
