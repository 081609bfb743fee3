import { processWide } from "@/lib/process-wide";
import { SECOND } from "@/lib/time";

interface BriefCache<T> {
  get(): Promise<T>;
  /** Call after a change has been committed. */
  forget(): void;
}

/** Keeps one value for a second, which bounds how long another process's change can go unseen. */
export function briefCache<T>(name: string, load: () => Promise<T>): BriefCache<T> {
  const slot = processWide(name, (): { value?: Promise<T>; loadedAt: number } => ({ loadedAt: 0 }));
  return {
    get() {
      const kept = slot();
      if (!kept.value || performance.now() - kept.loadedAt > SECOND) {
        kept.loadedAt = performance.now();
        kept.value = load();
      }
      return kept.value;
    },
    forget() {
      slot().value = undefined;
    },
  };
}
