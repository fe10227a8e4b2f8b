import type { Holder, TextSource } from "./inspection.js";
import { changedInteger } from "./number-literals.js";
import { holdersIn, spellingsOf, type Spelled } from "./spellings.js";

// A parser rounds 9007199254740993 to the next double. Such an integer is put back as a bigint, which every place for a
// `number` refuses. So the mapping functions need no test of their own, and an undeclared key is dropped as ever.

/** Every integer with fewer digits is exact. */
const LONG = 16;
const NINE = 57;
/** An exponent is left unfinished, which makes it no integer. */
const NUMBER = /\d+(?:\.\d+)?e?/iy;

const isDigitAt = (text: string, at: number): boolean => (text.charCodeAt(at) ^ 48) < 10;

/** A space, a comma, a minus, a colon or a bracket. */
const comesBeforeNumber = (code: number): boolean =>
  code <= 32 || code === 44 || code === 45 || code === 58 || code === 91;

/** Whether JSON has such an integer, or a string that looks like one. One character in 16 is enough to meet each. */
export function mayHaveChangedInteger(text: string): boolean {
  for (let at = LONG - 1; at < text.length; at += LONG) {
    if (!isDigitAt(text, at)) continue;
    let start = at;
    while (start > at - LONG && start > 0 && isDigitAt(text, start - 1)) start--;
    if (start + LONG > text.length || (start > 0 && !comesBeforeNumber(text.charCodeAt(start - 1)))) continue;
    // Of 16 digits, as a time in microseconds has, only those that start with 9 may be too many.
    let end = at + 1;
    while (end < text.length && isDigitAt(text, end)) end++;
    if (end - start < (text.charCodeAt(start) === NINE ? LONG : LONG + 1)) continue;
    NUMBER.lastIndex = start;
    const [literal] = NUMBER.exec(text)!;
    if (changedInteger(literal, Number(literal)) !== undefined) return true;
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

/** What a parser made of the text, with a bigint for each integer that it has changed. */
export function withExactIntegers(data: unknown, source: TextSource): unknown {
  const { text, format } = source;
  const mayHaveOne = format ? /\d{16}|0x[\da-f]{14}/i.test(text) : mayHaveChangedInteger(text);
  return mayHaveOne ? restoreIntegers(data, spellingsOf(data, source)) : data;
}
