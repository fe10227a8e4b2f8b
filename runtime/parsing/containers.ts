import { giveUp, scan, scanStart } from "./scan.js";

// Each gives the position of the next key or item, or 0 once the container has ended.

const COMMA = 44;
export const OPEN_BRACKET = 91;
export const OPEN_BRACE = 123;
/** From a bracket or a brace to the one that closes it. */
export const TO_CLOSING = 2;

function first(at: number, opening: number): number {
  const { bytes } = scan;
  if (bytes[(at = scanStart(at))] !== opening) giveUp();
  at = scanStart(at + 1);
  if (bytes[at] !== opening + TO_CLOSING) return at;
  scan.end = at + 1;
  return 0;
}

function next(closing: number): number {
  const { bytes } = scan;
  const at = scanStart(scan.end);
  if (bytes[at] === COMMA) return scanStart(at + 1);
  if (bytes[at] !== closing) giveUp();
  scan.end = at + 1;
  return 0;
}

export const firstKey = (at: number): number => first(at, OPEN_BRACE);
export const nextKey = (): number => next(OPEN_BRACE + TO_CLOSING);
export const firstItem = (at: number): number => first(at, OPEN_BRACKET);
export const nextItem = (): number => next(OPEN_BRACKET + TO_CLOSING);

/** The position behind the colon that follows the key that was just read. */
export function afterKey(end = scan.end): number {
  return scan.bytes[(end = scanStart(end))] === 58 ? end + 1 : giveUp();
}
