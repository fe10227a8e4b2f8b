import { BACKSLASH, QUOTE, TOP_BITS } from "./ascii.js";
import { SHARING_LENGTH } from "./bounds.js";
import { COST_OF_COPY, LONG_STRING } from "./costs.js";
import { longString } from "./long-strings.js";
import { giveUp, scan, skipSpaces } from "./scan.js";
import { sameAsEarlier, shortAscii } from "./short-strings.js";

/**
 * Among bytes of ASCII, sets the top bit of a quote, a backslash or a control character, since a subtraction does so to
 * a byte that is too small. It may also spoil later bytes, but no earlier one.
 */
const stopsIn = (word: number): number => ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101);

/** Bytes less UTF-16 units: one for each byte `10xxxxxx`, less one for each `1111xxxx`, which starts a pair of units. */
const extraBytesIn = (word: number): number => {
  const twoOnes = word & (word << 1);
  const following = ((word ^ twoOnes) & TOP_BITS) >>> 7;
  const pairs = (twoOnes & (twoOnes << 2) & TOP_BITS) >>> 7;
  return (Math.imul(following, 0x01010101) >> 24) - (Math.imul(pairs, 0x01010101) >> 24);
};

/** The first byte from `at` on that is a quote, a backslash, a control character or not ASCII. Four are tried at once. */
const skipPlain = (at: number): number => {
  const { view } = scan;
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    const found = (word | stopsIn(word)) & TOP_BITS;
    if (found !== 0) return at + ((31 - Math.clz32(found ^ (found - 1))) >> 3);
  }
};

/**
 * Passes the rest of a string that is not plain ASCII, and that starts at `from` in the text. If it has an escape,
 * `JSON.parse` checks it and gives its value. The bytes are known to be valid UTF-8.
 */
function scanRest(from: number, at: number): string | undefined {
  const { bytes, view } = scan;
  let { byteOffset } = scan;
  let hasEscape = false;
  for (;;) {
    const word = view.getInt32(at, true);
    const found = stopsIn(word) & ~word & TOP_BITS;
    if (found === 0) {
      byteOffset += extraBytesIn(word);
      at += 4;
      continue;
    }
    const upToFound = found ^ (found - 1);
    byteOffset += extraBytesIn(word & upToFound);
    at += (31 - Math.clz32(upToFound)) >> 3;
    if (bytes[at] === QUOTE) break;
    if (bytes[at] !== BACKSLASH) giveUp();
    hasEscape = true;
    at += 2;
  }
  const to = (scan.end = at + 1) - (scan.byteOffset = byteOffset);
  if (!hasEscape) return undefined;
  scan.cost += to - from + COST_OF_COPY;
  return JSON.parse(scan.text.slice(from - 1, to)) as string;
}

export function scanString(at: number): string {
  const { bytes } = scan;
  if (bytes[at] !== QUOTE && bytes[(at = skipSpaces(at))] !== QUOTE) giveUp();
  const start = at + 1;
  const from = start - scan.byteOffset;
  at = skipPlain(start);
  if (bytes[at] !== QUOTE) return scanRest(from, at) ?? cutUnescaped(start, from);
  const length = at - start;
  scan.end = at + 1;
  return length < SHARING_LENGTH ? shortAscii(start, length) : longString(from, length, start);
}

/** The string that `scanRest` has just passed. It starts at `start` in the bytes, and at `from` in the text. */
const cutUnescaped = (start: number, from: number): string => {
  const end = scan.end - 1;
  const to = end - scan.byteOffset;
  return to - from < SHARING_LENGTH
    ? sameAsEarlier(scan.text.slice(from, to), start - 1, end)
    : longString(from, to - from);
};

/** The key of a record. It need not be copied, as the engine does so when it stores a key. */
export function scanKey(at: number): string {
  if (scan.bytes[at++] !== QUOTE) giveUp();
  const from = at - scan.byteOffset;
  const end = skipPlain(at);
  if (scan.bytes[end] !== QUOTE) return scanRest(from, end) ?? scan.text.slice(from, scan.end - 1 - scan.byteOffset);
  scan.end = end + 1;
  return end - at < SHARING_LENGTH ? shortAscii(at, end - at) : scan.text.slice(from, from + end - at);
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
