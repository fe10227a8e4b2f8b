import { SPACE } from "./ascii.js";
import { MAX_DEPTH } from "./bounds.js";
import { MANY_SPACES } from "./costs.js";

// The state of the one reading that is under way. No code of the user's runs during a reading, so none interrupts another.
//
// A reader takes the position of the bytes at which its value starts, maybe after spaces, and leaves `scan.end` behind it.
//
// Helpers on the hot path are constants that the package does not export, which V8 calls without first checking them.

export interface Scan {
  /** The text as UTF-8, and then a zero, at which every loop stops. Bytes are far quicker to look at than a string. */
  bytes: Uint8Array;
  view: DataView;
  text: string;
  /** Long strings may be slices of `text`. */
  sharesText: boolean;
  /** The number of bytes. */
  size: number;
  /** Where `text` is not all ASCII, a stretch of it that is, and its position in `bytes`. */
  run: string;
  runStart: number;
  end: number;
  /** The bytes so far less the UTF-16 units so far, which turns a position in `bytes` into one in `text`. */
  byteOffset: number;
  /** About how many bytes were of a kind that `JSON.parse` reads more quickly. */
  cost: number;
  /** The bytes that were passed in looking ahead for tags. */
  searched: number;
}

/** It has no buffer before the first reading. V8 takes a property that was set only once for a constant, a tenth quicker. */
export const scan = {
  text: "",
  sharesText: false,
  size: 0,
  run: "",
  runStart: 0,
  end: 0,
  byteOffset: 0,
  cost: 0,
} as Scan;

/** The text is left to `JSON.parse`, which alone decides what is wrong with it, if anything is. */
export function giveUp(): never {
  // Not an error, whose stack trace would take longer than the reading.
  throw scan;
}

export function scanView(): DataView {
  return scan.view;
}

export function scanDeeper(depth: number): number {
  return depth < MAX_DEPTH ? depth + 1 : giveUp();
}

export const skipSpaces = (start: number): number => {
  const { bytes } = scan;
  let at = start;
  for (let byte; (byte = bytes[at]!) === SPACE || (byte < SPACE && (byte === 10 || byte === 13 || byte === 9));) at++;
  if (at - start > MANY_SPACES) scan.cost += at - start;
  return at;
};

/** The first position from `at` on that holds no space. */
export const startOf = (at: number): number => (scan.bytes[at]! > SPACE ? at : skipSpaces(at));

export const scanStart = startOf;

/** Gives `value`, whose text ends at `end`. */
export function scanned<T>(value: T, end: number): T {
  scan.end = end;
  return value;
}
