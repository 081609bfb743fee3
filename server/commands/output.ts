import type { Command } from "commander";

export interface Printing {
  json?: boolean;
}

/** Adds a command that prints for people or, with --json, for programs. */
export function subcommand(parent: Command, usage: string, description: string): Command {
  return parent.command(usage).description(description).option("--json", "print the result as JSON");
}

export function print({ json }: Printing, result: unknown, ...lines: string[]): void {
  console.log(json ? JSON.stringify(result, null, 2) : lines.join("\n"));
}
