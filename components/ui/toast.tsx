"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Notice, type Tone } from "./notice";

const EVENT = "ratatosk:toast";

interface Toast {
  message: string;
  tone: Tone;
}

export function toast(message: string, tone: Tone = "good"): void {
  window.dispatchEvent(new CustomEvent<Toast>(EVENT, { detail: { message, tone } }));
}

export function Toaster(): ReactNode {
  const [shown, setShown] = useState<Toast>();

  useEffect(() => {
    let timer: number | undefined;
    function show(event: Event): void {
      const { detail } = event as CustomEvent<Toast>;
      setShown(detail);
      clearTimeout(timer);
      timer = window.setTimeout(() => setShown(undefined), detail.tone === "good" ? 5000 : 12_000);
    }
    window.addEventListener(EVENT, show);
    return () => window.removeEventListener(EVENT, show);
  }, []);

  return (
    <div role="status" className="pointer-events-none fixed inset-x-4 bottom-6 z-50 flex justify-center">
      {shown && (
        <Notice tone={shown.tone} className="max-w-md border border-current/25 font-semibold shadow-lg">
          {shown.message}
        </Notice>
      )}
    </div>
  );
}
