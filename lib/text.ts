/** Free text as one line: no control characters, no marks that reorder what follows, no stray spaces. */
export function cleanLine(text: string): string {
  return text
    .replace(/[\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, "")
    .replace(/[\p{Cc}\s]+/gu, " ")
    .normalize("NFC")
    .trim();
}

/** A clean line of at most `length` characters, never cut in the middle of one. */
export function clipLine(text: string, length: number): string {
  return [...cleanLine(text)].slice(0, length).join("").trim();
}

/** The form in which names and addresses are compared: the same for any case, and for full-width letters. */
export function foldCase(text: string): string {
  return text.normalize("NFKC").trim().toLowerCase();
}
