type Target = { atLeast: number } | { atMost: number };

export const whole = (value: number): string => Math.round(value).toLocaleString("en");

/** Prints one figure. A missed target makes the run fail. */
export function report(name: string, figure: string, judged?: { value: number } & Target): void {
  let verdict = "";
  if (judged) {
    const [met, target] =
      "atLeast" in judged
        ? [judged.value >= judged.atLeast, `≥ ${judged.atLeast}`]
        : [judged.value <= judged.atMost, `≤ ${judged.atMost}`];
    verdict = `${Number(judged.value.toFixed(2))} (target ${target})${met ? "" : "  MISSED"}`;
    if (!met) process.exitCode = 1;
  }
  console.log(`${name.padEnd(46)}${figure.padEnd(40)}${verdict}`);
}
