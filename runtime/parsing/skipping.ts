import { COLON, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE, SPACE, TO_CLOSING } from "./ascii.js";
import { MAX_SEARCHES } from "./bounds.js";
import { afterKey } from "./containers.js";
import { COST_OF_CALL, COST_OF_ITEM } from "./costs.js";
import { scanBoolean, scanNull, scanNumber, skipNumber } from "./scalars.js";
import { giveUp, scan, scanDeeper, startOf } from "./scan.js";
import { scanString, skipString } from "./strings.js";

/** The position behind a value, which is checked as strictly as `JSON.parse` would, and never built. */
const skipValue = (at: number, depth: number): number => {
  const { bytes } = scan;
  const byte = bytes[(at = startOf(at))]!;
  if (byte === QUOTE) return skipString(at);
  if (byte < COLON) return skipNumber(at);
  if (byte !== OPEN_BRACE && byte !== OPEN_BRACKET) {
    if (!scanNull(at)) scanBoolean(at);
    return scan.end;
  }
  const closing = byte + TO_CLOSING;
  depth = scanDeeper(depth);
  if (bytes[(at = startOf(at + 1))] === closing) return at + 1;
  for (;;) {
    if (byte === OPEN_BRACE) at = afterKey(skipString(at));
    at = startOf(bytes[at] === QUOTE ? skipString(at) : skipValue(at, depth));
    if (bytes[at] !== COMMA) return bytes[at] === closing ? at + 1 : giveUp();
    at = startOf(at + 1);
    scan.cost += COST_OF_ITEM;
  }
};

/** Passes an entry whose key matched none that is declared, if the type allows one. */
export function skipEntry(start: number, isRefused?: boolean): void {
  const { bytes, byteOffset } = scan;
  const end = skipString(start, true);
  if (bytes[end] === COLON) {
    scan.end = isRefused ? giveUp() : skipValue(end + 1, 0);
    return;
  }
  // Readers match a key along with its colon. So the colon is moved up to the key, and a comma leads to it once more.
  bytes[afterKey(end) - 1] = SPACE;
  bytes[end] = COLON;
  bytes[(scan.end = start - 1)] = COMMA;
  scan.byteOffset = byteOffset;
}

/** Any value, just as `JSON.parse` gives it. */
export function scanValue(at: number): unknown {
  const byte = scan.bytes[(at = startOf(at))]!;
  if (byte === QUOTE) return scanString(at);
  if (byte < COLON) return scanNumber(at, true);
  if (byte !== OPEN_BRACE && byte !== OPEN_BRACKET) return scanNull(at) ? null : scanBoolean(at);
  const from = at - scan.byteOffset;
  const end = (scan.end = skipValue(at, 0));
  scan.cost += end - at + COST_OF_CALL;
  return JSON.parse(scan.text.slice(from, end - scan.byteOffset));
}

/** Looks ahead from the key at `start` for another key of that object, in plain ASCII. Gives the position of its value. */
export function findKey(start: number, key: string): number {
  const { bytes, byteOffset } = scan;
  for (let at = start; bytes[at] === QUOTE; at = startOf(at + 1)) {
    const end = skipString(at);
    let matched = 0;
    if (end - at - 2 === key.length) while (matched < key.length && bytes[++at] === key.charCodeAt(matched)) matched++;
    if (matched === key.length) {
      scan.byteOffset = byteOffset;
      scan.cost += (end - start) >> 2;
      // Unions within unions look at the same bytes again and again.
      scan.searched += end - start;
      return scan.searched > scan.text.length * MAX_SEARCHES + 1024 ? giveUp() : afterKey(end);
    }
    if (bytes[(at = startOf(skipValue(afterKey(end), 0)))] !== COMMA) break;
  }
  return giveUp();
}
