import { MAX_BIGINT_DIGITS } from "../mapping/scalars.js";
import { isFaithful } from "../text/current-text.js";
import { ALSE, DOT, LOWER_CASE_BIT, LOWER_E, LOWER_F, MINUS, NULL, PLUS, QUOTE, SPACE, TRUE, ZERO } from "./ascii.js";
import { COST_OF_LONG_NUMBER } from "./costs.js";
import { nearestDouble } from "./fractions.js";
import { giveUp, scan, skipSpaces, startOf } from "./scan.js";

/** So many digits fit into 32 bits, and dividing them by an exact power of ten rounds just as parsing does. */
const SMALL_DIGITS = 9;
/** The greatest power of ten that is a double. */
const MAX_SCALE = 1e22;

// A digit after a leading zero is no part of the number, and is left for the caller to stumble over.

/** The position behind one or more digits. */
const skipDigits = (start: number): number => {
  const { bytes } = scan;
  let at = start;
  while ((bytes[at]! ^ ZERO) < 10) at++;
  return at > start ? at : giveUp();
};

export const skipNumber = (at: number): number => {
  const { bytes } = scan;
  if (bytes[at] === MINUS) at++;
  at = bytes[at] === ZERO ? at + 1 : skipDigits(at);
  if (bytes[at] === DOT) at = skipDigits(at + 1);
  if ((bytes[at]! | LOWER_CASE_BIT) !== LOWER_E) return at;
  return skipDigits(bytes[++at] === MINUS || bytes[at] === PLUS ? at + 1 : at);
};

function scanLongNumber(start: number, isUntyped?: boolean): number {
  const end = (scan.end = skipNumber(start));
  scan.cost += COST_OF_LONG_NUMBER;
  const value = +scan.text.slice(start - scan.byteOffset, end - scan.byteOffset);
  return (isUntyped ? Number.isFinite(value) : isFaithful(value)) ? value : giveUp();
}

/** Always a finite number. Only with `isUntyped` may it be an integer with other digits than the text has. */
export function scanNumber(start: number, isUntyped?: boolean): number {
  const { bytes } = scan;
  if (bytes[start]! <= SPACE) start = skipSpaces(start);
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = first;
  let value = bytes[at++]! ^ ZERO;
  let digit = bytes[at]! ^ ZERO;
  let scale = 1;
  if (value > 9) giveUp();
  if (value > 0) for (; digit < 10; digit = bytes[++at]! ^ ZERO) value = (Math.imul(value, 10) + digit) | 0;
  let count = at - first;
  if (digit === (DOT ^ ZERO)) {
    for (; (digit = bytes[++at]! ^ ZERO) < 10; scale *= 10, count++) value = (Math.imul(value, 10) + digit) | 0;
    if (scale === 1) giveUp();
  }
  if ((bytes[at]! | LOWER_CASE_BIT) === LOWER_E) return scanLongNumber(start, isUntyped);
  scan.end = at;
  if (count > SMALL_DIGITS) {
    value = scale > MAX_SCALE ? NaN : nearestDouble(value, first, count, scale);
    if (!(value <= Number.MAX_SAFE_INTEGER)) return scanLongNumber(start, isUntyped);
  } else if (scale > 1) value /= scale;
  return first > start ? -value : value;
}

/** Digits, in quotes or not. A fraction or an exponent is left for the caller to stumble over. */
export function scanBigInt(at: number): bigint {
  const { bytes, byteOffset } = scan;
  const isQuoted = bytes[(at = startOf(at))] === QUOTE;
  const start = isQuoted ? at + 1 : at;
  const first = bytes[start] === MINUS ? start + 1 : start;
  const end = bytes[first] === ZERO && !isQuoted ? first + 1 : skipDigits(first);
  if (end - start > MAX_BIGINT_DIGITS || (isQuoted && bytes[end] !== QUOTE)) giveUp();
  scan.end = isQuoted ? end + 1 : end;
  return BigInt(scan.text.slice(start - byteOffset, end - byteOffset));
}

export function scanBoolean(at: number): boolean {
  const { bytes, view } = scan;
  at = startOf(at);
  const isTrue = view.getInt32(at, true) === TRUE;
  if (!isTrue && (bytes[at++] !== LOWER_F || view.getInt32(at, true) !== ALSE)) giveUp();
  scan.end = at + 4;
  return isTrue;
}

/** Reads `null`, if that is what is there. */
export function scanNull(at: number): boolean {
  at = startOf(at);
  scan.end = at + 4;
  return scan.view.getInt32(at, true) === NULL;
}
