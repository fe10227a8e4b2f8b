import { LONGEST_HASHED_TEXT, MAX_COLLISIONS } from "../values/collisions.js";

function isEscaped(text: string, at: number): boolean {
  let before = at - 1;
  while (text[before] === "\\") before--;
  return (at - before) % 2 === 0;
}

/** The offset after the string that is open at `start`, or 0 if it is never closed. */
export function endOfString(text: string, start: number): number {
  let quote = text.indexOf('"', start + 1);
  while (isEscaped(text, quote)) quote = text.indexOf('"', quote + 1);
  return quote + 1;
}

/** Visits each match of `token` that stands outside the strings of sound JSON. */
export function forEachOutsideStrings(text: string, token: RegExp, visit: (match: string, at: number) => void): void {
  const next = new RegExp(`"|${token.source}`, "gi");
  for (let match; (match = next.exec(text));) {
    if (match[0] === '"') next.lastIndex = endOfString(text, match.index) || text.length;
    else visit(match[0], match.index);
  }
}

const COLON = /\s*:/y;

/** `JSON.parse` itself takes quadratic time over such keys. This leaps from quote to quote, as far as a short key can reach. */
export function hasManyLongKeys(text: string): boolean {
  if (text.length <= LONGEST_HASHED_TEXT * MAX_COLLISIONS) return false;
  let count = 0;
  for (let quote = text.indexOf('"'); quote >= 0 && quote < text.length - LONGEST_HASHED_TEXT;) {
    let next = text.lastIndexOf('"', quote + LONGEST_HASHED_TEXT + 1);
    while (next > quote && isEscaped(text, next)) next = text.lastIndexOf('"', next - 1);
    if (next === quote) {
      next = (COLON.lastIndex = endOfString(text, quote)) - 1;
      if (COLON.test(text) && ++count > MAX_COLLISIONS) return true;
    }
    quote = next;
  }
  return false;
}
