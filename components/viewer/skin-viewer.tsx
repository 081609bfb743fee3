"use client";

import { clsx } from "clsx";
import { Pause, Play } from "lucide-react";
import { useTranslations } from "next-intl";
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { FlatFigure } from "./flat-figure";
import type { Look } from "./look";
import type { Pose, Scene } from "./scene";

const POSES: Pose[] = ["stand", "walk", "run", "elytra"];
const TURNS: Record<string, number> = { ArrowLeft: -0.3, ArrowRight: 0.3 };

function hasWebGl(): boolean {
  const probe = document.createElement("canvas");
  const context = probe.getContext("webgl2") ?? probe.getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

interface SkinViewerProps {
  look: Look;
  name: string;
  /** Starts with its back turned, to show a cape. */
  fromBehind?: boolean;
  children?: ReactNode;
}

/** A flat picture at once, which a turning 3D model replaces where the browser can draw one. */
export function SkinViewer({ look, name, fromBehind = false, children }: SkinViewerProps): ReactNode {
  const t = useTranslations("widgets.viewer");
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scene, setScene] = useState<Scene>();
  const [status, setStatus] = useState<"loading" | "ready" | "flat">("loading");
  const [pose, setPose] = useState<Pose>("walk");
  const [moving, setMoving] = useState(true);
  const { skin, model, cape } = look;

  useEffect(() => {
    let created: Scene | undefined;
    async function start(): Promise<void> {
      if (!hasWebGl()) return setStatus("flat");
      const { createScene } = await import("./scene");
      if (!canvas.current || !frame.current) return;
      setScene((created = createScene(canvas.current, frame.current)));
      if (fromBehind) created.turn(Math.PI);
      setMoving(!matchMedia("(prefers-reduced-motion: reduce)").matches);
    }
    start().catch(() => setStatus("flat"));
    return () => created?.dispose();
  }, [fromBehind]);

  useEffect(() => scene?.setMoving(moving), [scene, moving]);

  useEffect(() => {
    scene?.dress({ skin, model, cape }, pose).then(
      () => setStatus("ready"),
      () => setStatus("loading"),
    );
  }, [scene, skin, model, cape, pose]);

  const turn = ({ key }: KeyboardEvent): void => scene?.turn(TURNS[key] ?? 0);

  return (
    <div className="min-w-0 overflow-hidden rounded-2xl border shadow-card stage">
      <div ref={frame} className="relative h-80 sm:h-104">
        {status !== "ready" && <FlatFigure look={look} label={t("flat", { name })} />}
        <canvas
          ref={canvas}
          role="img"
          aria-label={t("label", { name })}
          tabIndex={0}
          onKeyDown={turn}
          className={clsx("absolute inset-0 cursor-grab -outline-offset-4", status !== "ready" && "invisible")}
        />
        <div className="absolute top-3 left-3">{children}</div>
      </div>
      <div className="flex min-h-14 flex-wrap items-center justify-center gap-1 px-2 pb-3">
        {status === "flat" && <p className="text-center text-sm text-muted">{t("noWebGl")}</p>}
        {status === "ready" && (
          <>
            {POSES.map((choice) => (
              <Button
                key={choice}
                tone="quiet"
                size="small"
                aria-pressed={choice === pose}
                onClick={() => setPose(choice)}
              >
                {t(choice)}
              </Button>
            ))}
            <Button
              tone="quiet"
              size="icon"
              aria-label={t(moving ? "pause" : "play")}
              onClick={() => setMoving(!moving)}
            >
              {moving ? <Pause /> : <Play />}
            </Button>
          </>
        )}
      </div>
    </div>
  );
}
