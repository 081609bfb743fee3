import { FlyingAnimation, IdleAnimation, RunningAnimation, SkinViewer, WalkingAnimation } from "skinview3d";
import type { Look } from "./look";
import { loadImage } from "./read-pixels";

// This module brings three.js with it, so it is imported only when a viewer is on the page.

const ANIMATIONS = { stand: IdleAnimation, walk: WalkingAnimation, run: RunningAnimation, elytra: FlyingAnimation };
export type Pose = keyof typeof ANIMATIONS;

/** Where a pose starts, so that it shows on a paused model too. */
const MID_STRIDE_SECONDS = 0.13;

export interface Scene {
  dress(look: Look, pose: Pose): Promise<void>;
  setMoving(moving: boolean): void;
  turn(radians: number): void;
  dispose(): void;
}

export function createScene(canvas: HTMLCanvasElement, frame: HTMLElement): Scene {
  const viewer = new SkinViewer({ canvas, width: frame.clientWidth, height: frame.clientHeight, zoom: 0.74, fov: 35 });
  viewer.autoRotateSpeed = 0.5;
  viewer.playerWrapper.rotation.y = -0.5;
  // The wheel and an up-or-down swipe keep scrolling the page.
  viewer.controls.enableZoom = false;
  canvas.style.touchAction = "pan-y";

  const resizing = new ResizeObserver(() => viewer.setSize(frame.clientWidth, frame.clientHeight));
  const scrolling = new IntersectionObserver((entries) => (viewer.renderPaused = !entries.at(-1)?.isIntersecting));
  resizing.observe(frame);
  scrolling.observe(frame);
  let latest: Look | undefined;

  return {
    async dress(look, pose) {
      latest = look;
      const [skin, cape] = await Promise.all([loadImage(look.skin), look.cape ? loadImage(look.cape) : undefined]);
      if (latest !== look || viewer.disposed) return;
      viewer.loadSkin(skin, { model: look.model === "slim" ? "slim" : "default" });
      if (cape) viewer.loadCape(cape, { backEquipment: pose === "elytra" ? "elytra" : "cape" });
      else viewer.loadCape(null);
      if (!(viewer.animation instanceof ANIMATIONS[pose])) {
        viewer.animation = new ANIMATIONS[pose]();
        viewer.animation.update(viewer.playerObject, MID_STRIDE_SECONDS);
      }
      viewer.animation.paused = !viewer.autoRotate;
    },
    setMoving(moving) {
      viewer.autoRotate = moving;
      if (viewer.animation) viewer.animation.paused = !moving;
    },
    turn(radians) {
      viewer.playerWrapper.rotation.y += radians;
    },
    dispose() {
      resizing.disconnect();
      scrolling.disconnect();
      viewer.dispose();
    },
  };
}
