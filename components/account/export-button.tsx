"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { prepareExportAction } from "@/app/(account)/account/actions";
import { ActionButton } from "@/components/ui/form";

function download(): void {
  Object.assign(document.createElement("a"), { href: "/account/export", download: "" }).click();
}

/** A download cannot stop to ask for fresh proof, so an action does that first. */
export function ExportButton({ children }: { children: ReactNode }): ReactNode {
  return (
    <ActionButton action={prepareExportAction} onDone={download} className="self-start">
      <Download />
      {children}
    </ActionButton>
  );
}
