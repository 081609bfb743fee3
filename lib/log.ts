import { destination, type Logger, pino } from "pino";
import { config } from "@/lib/config/config";
import { KIB } from "@/lib/limits";
import { processWide } from "@/lib/process-wide";

/** One JSON object a line. Pass ids, never a request, a body or a query string: those carry secrets. */
export const log: () => Logger = processWide("log", () =>
  pino(
    {
      level: config().logLevel,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    // A log on a full disk must neither stop the site nor pile up in memory.
    destination({ dest: 1, sync: true, maxLength: KIB * KIB }).on("error", () => undefined),
  ),
);
