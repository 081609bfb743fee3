"use client";

import { GripVertical } from "lucide-react";
import type { DragEvent, ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";

/** The drag source that the authlib-injector specification defines. */
export function DragToLauncher({ apiRoot, children }: { apiRoot: string; children: ReactNode }): ReactNode {
  function start({ dataTransfer }: DragEvent): void {
    dataTransfer.setData("text/plain", `authlib-injector:yggdrasil-server:${encodeURIComponent(apiRoot)}`);
    dataTransfer.effectAllowed = dataTransfer.dropEffect = "copy";
  }
  return (
    <span draggable onDragStart={start} className={buttonClass({ className: "cursor-grab" })}>
      <GripVertical />
      {children}
    </span>
  );
}
