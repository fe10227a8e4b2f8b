import { BACKSLASH, QUOTE, SPACE } from "./ascii.js";
import { SHARING_LENGTH } from "./bounds.js";
import { COST_OF_COPY, LONG_STRING } from "./costs.js";
import { giveUp, scan, skipSpaces } from "./scan.js";

const SPELLED_LENGTH = 24;

/** The first byte from `at` on that is a quote, a backslash, a control character or not ASCII. Four are tried at once. */
const skipPlain = (at: number): number => {
  const { view } = scan;
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    // A subtraction sets the top bit of a byte that is too small. It may also spoil later bytes, but no earlier one.
    const found = (word | (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101))) & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found ^ (found - 1))) >> 3);
  }
};

/**
 * Passes the rest of a string that is not plain ASCII, and that starts at `from` in the text. If it has an escape,
 * `JSON.parse` checks it and gives its value. The bytes are known to be valid UTF-8.
 */
function scanRest(from: number, at: number): string | undefined {
  const { bytes } = scan;
  let hasEscape = false;
  for (let byte; (byte = bytes[at]!) !== QUOTE;) {
    if (byte > 127) {
      at += byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
      scan.byteOffset += byte < 0xe0 ? 1 : 2;
    } else if (byte === BACKSLASH) {
      hasEscape = true;
      at += 2;
    } else {
      at = byte >= SPACE ? skipPlain(at) : giveUp();
    }
  }
  const to = (scan.end = at + 1) - scan.byteOffset;
  if (!hasEscape) return undefined;
  scan.cost += to - from + COST_OF_COPY;
  return JSON.parse(scan.text.slice(from - 1, to)) as string;
}

const cut = (from: number, to: number): string => {
  const { text } = scan;
  if (to - from < SHARING_LENGTH) return text.slice(from, to);
  // Reading a character of two joined strings makes one of them. The character is used, or the read would be dropped.
  const joined = text[from]! + text.slice(from + 1, to);
  scan.cost += to - from + (joined.charCodeAt(0) >> 15);
  return joined;
};

/** For a little ASCII, this takes two thirds of the time of `cut`. The result keeps alive no more than these bytes. */
const spell = (at: number, length: number): string => {
  const b = scan.bytes;
  scan.cost += COST_OF_COPY;
  // prettier-ignore
  return String.fromCharCode(
    b[at]!, b[at + 1]!, b[at + 2]!, b[at + 3]!, b[at + 4]!, b[at + 5]!, b[at + 6]!, b[at + 7]!,
    b[at + 8]!, b[at + 9]!, b[at + 10]!, b[at + 11]!, b[at + 12]!, b[at + 13]!, b[at + 14]!, b[at + 15]!,
    b[at + 16]!, b[at + 17]!, b[at + 18]!, b[at + 19]!, b[at + 20]!, b[at + 21]!, b[at + 22]!, b[at + 23]!,
  ).slice(0, length);
};

export function scanString(at: number): string {
  const { bytes } = scan;
  if (bytes[at] !== QUOTE && bytes[(at = skipSpaces(at))] !== QUOTE) giveUp();
  const start = at + 1;
  const from = start - scan.byteOffset;
  at = skipPlain(start);
  if (bytes[at] !== QUOTE) return scanRest(from, at) ?? cut(from, scan.end - 1 - scan.byteOffset);
  const length = at - start;
  scan.end = at + 1;
  return length >= SHARING_LENGTH && length <= SPELLED_LENGTH ? spell(start, length) : cut(from, from + length);
}

/** The position behind a string. A key that no reader knew `mustBePlain`: with an escape, it may be a declared one. */
export const skipString = (start: number, mustBePlain?: boolean): number => {
  const { bytes } = scan;
  if (bytes[start++] !== QUOTE) giveUp();
  const at = skipPlain(start);
  if (at - start > LONG_STRING) scan.cost += at - start;
  if (bytes[at] === QUOTE) return at + 1;
  return scanRest(start - scan.byteOffset, at) && mustBePlain ? giveUp() : scan.end;
};
