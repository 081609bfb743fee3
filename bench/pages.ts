import { latencies, median } from "./measure";
import { report } from "./report";
import type { Server } from "./servers";

export async function pageTime({ port }: Server, path: string, headers?: string, count = 25): Promise<number> {
  return median(await latencies(port, count, (connection) => connection.expect(200, path, undefined, headers)));
}

/** Times each page on both sites in turn, and returns the slowest on the large one. */
export async function comparePages(
  pages: Record<string, string>,
  servers: [Server, Server],
  headers: [string, string] = ["", ""],
): Promise<number> {
  for (const side of [0, 1] as const)
    for (const path of Object.values(pages)) await pageTime(servers[side], path, headers[side]);
  let slowest = 0;
  for (const [name, path] of Object.entries(pages)) {
    const [few, many] = [await pageTime(servers[0], path, headers[0]), await pageTime(servers[1], path, headers[1])];
    report(name, `${many.toFixed(1)} ms against ${few.toFixed(1)} ms`, { value: many / few, atMost: 2 });
    slowest = Math.max(slowest, many);
  }
  return slowest;
}
