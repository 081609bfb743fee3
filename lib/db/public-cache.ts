import { processWide } from "@/lib/process-wide";
import { SECOND } from "@/lib/time";

interface Shelf {
  values: Map<string, Promise<unknown>>;
  weight: number;
}

const shelves = processWide("db.publicCache", () => new Map<string, Shelf>());

/** Called after every transaction, so that no use case has to know what its change makes stale. */
export function forgetPublicData(): void {
  shelves().clear();
}

function openShelf(name: string): Shelf {
  const all = shelves();
  let shelf = all.get(name);
  if (!shelf) {
    const opened = (shelf = { values: new Map(), weight: 0 });
    all.set(name, opened);
    setTimeout(() => all.get(name) === opened && all.delete(name), SECOND).unref();
  }
  return shelf;
}

/**
 * Keeps what `load` finds until this process next commits, and for a second at most, which bounds how long another
 * process's change can go unseen. For public data only: never for a credential. A miss is not kept.
 */
export function publicCache<T>(
  name: string,
  load: (key: string) => Promise<T>,
  { capacity = 1000, weigh = () => 1 }: { capacity?: number; weigh?: (value: NonNullable<T>) => number } = {},
): (key?: string) => Promise<T> {
  // Not an async function: once Next has rendered a page, Node tracks every promise, and each costs microseconds.
  return (key = "") => {
    // Taken before the read, so that a value which a commit overtakes lands on a shelf that has been thrown away.
    const shelf = openShelf(name);
    const kept = shelf.values.get(key);
    if (kept) return kept as Promise<T>;

    const loading = load(key);
    if (shelf.weight >= capacity) return loading;
    return loading.then((value) => {
      if (value === undefined || value === null) return value;
      shelf.values.set(key, loading);
      shelf.weight += weigh(value);
      return value;
    });
  };
}
