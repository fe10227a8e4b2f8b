import { decode } from "../text/encoding.js";
import { TOP_BITS } from "./ascii.js";
import { MAX_WIDE_COPY } from "./bounds.js";
import { COST_OF_COPY, LONG_STRING } from "./costs.js";
import { scan } from "./scan.js";

/** With fewer bytes of ASCII ahead, to decode them takes longer than it saves. */
const MIN_RUN = 128;

/** Trimming two joined strings makes one of them, and of all ways to copy is the quickest. */
const copyOf = (text: string, from: number, length: number): string => {
  const last = from + length - 1;
  const joined = text.slice(from, last) + text[last]!;
  const trimmed = joined.trimEnd();
  return trimmed.length === length ? trimmed : joined;
};

/** Whether `scan.run` has the ASCII from `start` to `end`. It is decoded up to the next other byte, for the strings to come. */
const isInRun = (start: number, end: number): boolean => {
  if (end <= scan.runStart + scan.run.length) return true;
  const { bytes, view, size } = scan;
  let at = end;
  while (at + 4 < size && (view.getInt32(at, true) & TOP_BITS) === 0) at += 4;
  if (at - end < MIN_RUN) return false;
  scan.run = decode(bytes.subarray((scan.runStart = start), at)) as string;
  return true;
};

/**
 * A string with no escape, which keeps the text alive only if the call allows that. It starts at `from` in the text, and
 * if it is all ASCII, at `start` in the bytes.
 */
export const longString = (from: number, length: number, start?: number): string => {
  const { text } = scan;
  if (length > LONG_STRING) scan.cost += length;
  if (scan.sharesText) return text.slice(from, from + length);
  scan.cost += COST_OF_COPY;
  if (scan.size === text.length || length <= MAX_WIDE_COPY) return copyOf(text, from, length);
  if (start && isInRun(start, start + length)) return copyOf(scan.run, start - scan.runStart, length);
  scan.cost += COST_OF_COPY;
  return JSON.parse(text.slice(from - 1, from + length + 1)) as string;
};
