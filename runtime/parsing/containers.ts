import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, OPEN_BRACKET, SPACE, TO_CLOSING } from "./ascii.js";
import { COST_OF_ENTRY, COST_OF_ITEM, GAIN_OF_LIST } from "./costs.js";
import { giveUp, scan, skipSpaces, startOf } from "./scan.js";

// Each gives the position of the next key or item, or 0 once the container has ended.

const first = (at: number, opening: number): number => {
  const { bytes } = scan;
  if (bytes[(at = startOf(at))] !== opening) giveUp();
  at = startOf(at + 1);
  if (bytes[at] !== opening + TO_CLOSING) return at;
  scan.end = at + 1;
  return 0;
};

const next = (closing: number): number => {
  const { bytes } = scan;
  let at = scan.end;
  let byte = bytes[at]!;
  if (byte <= SPACE) byte = bytes[(at = skipSpaces(at))]!;
  if (byte === COMMA) return startOf(at + 1);
  if (byte !== closing) giveUp();
  scan.end = at + 1;
  return 0;
};

export const firstKey = (at: number): number => first(at, OPEN_BRACE);

export function firstItem(at: number): number {
  scan.cost -= GAIN_OF_LIST;
  return first(at, OPEN_BRACKET);
}

export function nextKey(): number {
  const { bytes, end } = scan;
  return bytes[end] === COMMA && bytes[end + 1]! > SPACE ? end + 1 : next(CLOSE_BRACE);
}

export function nextItem(): number {
  // `JSON.parse` is at its best in a list of small numbers.
  scan.cost += COST_OF_ITEM;
  return next(CLOSE_BRACKET);
}

/** The position behind the colon that follows the key that was just read. */
export function afterKey(end = scan.end): number {
  return scan.bytes[(end = startOf(end))] === COLON ? end + 1 : giveUp();
}

/** V8 makes a hash table of an object that is given more keys than this one by one. It takes several times the memory. */
const MAX_ADDED_KEYS = 16;
/** From here on `JSON.parse` makes one too. */
const MIN_HASHED_KEYS = 128;

/** A record that was filled from `count` entries, in no more memory than `JSON.parse` would take for it. */
export function compactRecord(record: object, count: number): object {
  if (count <= MAX_ADDED_KEYS) return record;
  scan.cost += count * COST_OF_ENTRY;
  return count < MIN_HASHED_KEYS ? { ...record } : record;
}
