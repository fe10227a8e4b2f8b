import { giveUp, scan, scanStart } from "./scan.js";

const MINUS = 45;
const DOT = 46;
const PLUS = 43;
const LOWER_E = 101;
/** After `^ ZERO` a digit is its value, and any other byte is above 9. */
const ZERO = 48;

// Four letters as one little-endian word.
const NULL = 0x6c6c756e;
const TRUE = 0x65757274;
const ALSE = 0x65736c61;

/** So many digits make an exact integer, and dividing that by an exact power of ten rounds just as parsing does. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000];

/** The position behind one or more digits. */
function skipDigits(start: number): number {
  const { bytes } = scan;
  let at = start;
  while ((bytes[at]! ^ ZERO) < 10) at++;
  return at > start ? at : giveUp();
}

/** A digit after a leading zero is left for the caller to stumble over. */
export function skipNumber(at: number): number {
  const { bytes } = scan;
  if (bytes[at] === MINUS) at++;
  at = bytes[at] === ZERO ? at + 1 : skipDigits(at);
  if (bytes[at] === DOT) at = skipDigits(at + 1);
  if ((bytes[at]! | 32) !== LOWER_E) return at;
  return skipDigits(bytes[++at] === MINUS || bytes[at] === PLUS ? at + 1 : at);
}

function scanOddNumber(start: number): number {
  const end = (scan.end = skipNumber(start));
  scan.toil += 32;
  const value = +scan.text.slice(start - scan.surplus, end - scan.surplus);
  return Number.isFinite(value) ? value : giveUp();
}

/** Always a finite number. Up to four digits are read at once, as a loop over each would often be mispredicted. */
export function scanNumber(start: number): number {
  const { bytes, view } = scan;
  start = scanStart(start);
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = first;
  let value = 0;
  /** Zero until the point. */
  let scale = 0;
  for (;;) {
    const word = view.getInt32(at, true) ^ 0x30303030;
    const others = (word | (word + 0x76767676)) & 0x80808080;
    const count = (32 - Math.clz32((others - 1) & ~others)) >> 3;
    const shift = 16 - count * 4;
    const pairs = (Math.imul((word << shift) << shift, 0xa01) >> 8) & 0xff00ff;
    const power = POWERS_OF_TEN[count]!;
    value = value * power + (Math.imul(pairs, 0x640001) >> 16);
    scale *= power;
    at += count;
    if (count === 4) continue;
    if (bytes[at] !== DOT || scale > 0 || at === first) break;
    scale = 1;
    at++;
  }
  const isOdd = at === first || scale === 1 || (bytes[first] === ZERO && (bytes[first + 1]! ^ ZERO) < 10);
  if (isOdd || at - first > EXACT_DIGITS || (bytes[at]! | 32) === LOWER_E) return scanOddNumber(start);
  scan.end = at;
  if (scale > 0) value /= scale;
  return first > start ? -value : value;
}

export function scanBoolean(at: number): boolean {
  const { bytes, view } = scan;
  at = scanStart(at);
  const isTrue = view.getInt32(at, true) === TRUE;
  if (!isTrue && (bytes[at++] !== 102 || view.getInt32(at, true) !== ALSE)) giveUp();
  scan.end = at + 4;
  return isTrue;
}

/** Reads `null`, if that is what is there. */
export function scanNull(at: number): boolean {
  at = scanStart(at);
  scan.end = at + 4;
  return scan.view.getInt32(at, true) === NULL;
}
