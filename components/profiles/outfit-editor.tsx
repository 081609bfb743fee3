"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";
import { Badge } from "@/components/ui/notice";
import { lookOf } from "@/components/viewer/look";
import { SkinViewer } from "@/components/viewer/skin-viewer";
import type { PublicProfile } from "@/lib/profiles/public-profile";
import type { Draft } from "./draft";
import { TextureSlot } from "./texture-slot";

function useDraft(): [Draft | undefined, (draft: Draft | undefined) => void] {
  const [draft, setDraft] = useState<Draft>();
  const url = draft?.url;
  useEffect(() => (url ? () => URL.revokeObjectURL(url) : undefined), [url]);
  return [draft, setDraft];
}

/** `children` go under the skin and the cape. */
export function OutfitEditor({ profile, children }: { profile: PublicProfile; children: ReactNode }): ReactNode {
  const t = useTranslations("widgets.outfit");
  const [skin, setSkin] = useDraft();
  const [cape, setCape] = useDraft();
  const worn = lookOf(profile);

  return (
    <div className="grid items-start gap-6 md:grid-cols-[2fr_3fr]">
      <div className="min-w-0 md:sticky md:top-6">
        <SkinViewer
          name={profile.name}
          look={{ skin: skin?.url ?? worn.skin, model: skin?.model ?? worn.model, cape: cape?.url ?? worn.cape }}
        >
          {(skin || cape) && <Badge tone="warn">{t("unsaved")}</Badge>}
        </SkinViewer>
      </div>
      <div className="flex min-w-0 flex-col gap-6">
        <TextureSlot kind="skin" profile={profile} draft={skin} onDraft={setSkin} />
        <TextureSlot kind="cape" profile={profile} draft={cape} onDraft={setCape} />
        {children}
      </div>
    </div>
  );
}
