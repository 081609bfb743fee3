import { existsSync, readFileSync } from "node:fs";
import { parse } from "dotenv";
import { decodeText } from "@/lib/decode-text";

/** Adds a .env file's variables to `env`, where those already set win. */
export function loadEnvFile(file: string, env: Record<string, string | undefined>): void {
  if (!existsSync(file)) return;
  for (const [name, value] of Object.entries(parse(decodeText(readFileSync(file))))) env[name] ??= value;
}
