import type { Holder, TextSource } from "./inspection.js";
import { changedInteger } from "./number-literals.js";
import { holdersIn, spellingsOf, type Spelled } from "./spellings.js";

// For data that the program gets before its type is known. An integer that a parser has changed is put back as a bigint,
// which every place for a `number` refuses, in any copy of the data.

/** Deeper data is left to the look at its text, which needs no stack. */
const MAX_DEPTH = 256;

const isLong = (value: number): boolean => Math.abs(value) > Number.MAX_SAFE_INTEGER;

/** A loop of its own, since V8 boxes each number of a list that is read where lists of objects are. */
function hasOnlyShortNumbers(list: readonly unknown[]): boolean {
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (typeof item !== "number" || isLong(item)) return false;
  }
  return true;
}

/** Whether what `JSON.parse` gave may hold a number beyond the safe integers. This is quicker than a look at the text. */
function mayHaveLongNumber(data: unknown, depth = 0): boolean {
  if (typeof data !== "object" || data === null) return typeof data === "number" && isLong(data);
  if (depth > MAX_DEPTH) return true;
  if (Array.isArray(data)) {
    if (typeof data.at(0) === "number" && hasOnlyShortNumbers(data)) return false;
    for (let index = 0; index < data.length; index++) if (mayHaveLongNumber(data[index], depth + 1)) return true;
    return false;
  }
  for (const key in data) {
    const item = (data as Holder)[key];
    if (typeof item === "number" ? isLong(item) : typeof item === "object" && mayHaveLongNumber(item, depth + 1))
      return true;
  }
  return false;
}

/** Changes `data` in place, and gives it. */
export function restoreIntegers(data: unknown, root: Spelled | undefined): unknown {
  const restore = (part: Spelled) => {
    if (part.literal !== undefined) part.integer = changedInteger(part.literal, Number(part.value));
    return part.integer;
  };
  for (const { value, parts } of holdersIn(root))
    for (const [key, part] of parts ?? []) if (restore(part)) (value as Holder)[key] = part.integer;
  return (root && restore(root)) ?? data;
}

/** An `Inspect` for JSON. */
export function withExactIntegers(data: unknown, source: TextSource): unknown {
  return mayHaveLongNumber(data) ? restoreIntegers(data, spellingsOf(data, source)) : data;
}
