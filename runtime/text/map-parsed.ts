import { currentOr, within, type Current } from "./current-text.js";
import type { TextSource } from "./inspection.js";
import { forEachOutsideStrings } from "./json-strings.js";
import { changedInteger } from "./number-literals.js";

/** Each integer of the text that a parser changes, by the number that it becomes. As text, those cannot be made to hash alike. */
function changedIn(source: TextSource): ReadonlyMap<string, bigint> {
  if (source.changed) return source.changed;
  const { text, format } = source;
  const changed = (source.changed = new Map<string, bigint>());
  const note = (literal: string) => {
    const integer = changedInteger(literal, +literal);
    if (integer) changed.set(`${+literal}`, integer);
  };
  const long = /(?<![\w."'])-?(?:0[xob][\da-f]{14,}|\d{16,}(?:\.0*)?)(?![\w."'])/gi;
  // In another format, there is no telling where a string ends.
  if (format) for (const [literal] of text.matchAll(long)) note(literal);
  else if (/\d{16}/.test(text)) forEachOutsideStrings(text, long, note);
  return changed;
}

const current: Current = {
  source: undefined,
  changedIn,
  integerFor: (value) =>
    typeof value === "number" && Math.abs(value) >= 2 ** 53
      ? current.source && changedIn(current.source).get(`${value}`)
      : undefined,
};

/** Calls `map`, in which a `number` refuses the integers of `source` that have been changed. */
export function mapParsed<A, B, C, T>(
  source: TextSource | undefined,
  map: (first: A, second: B, third: C) => T,
  first: A,
  second?: B,
  third?: C,
): T {
  return within(currentOr(current), source?.isSettled ? undefined : source, map, first, second, third);
}
