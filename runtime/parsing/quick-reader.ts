import type { Options } from "../api/options.js";
import { decode, encodeInto } from "../text/encoding.js";
import type { TextSource } from "../text/inspection.js";
import { hasManyLongKeys } from "../text/json-strings.js";
import { mapParsed } from "../text/map-parsed.js";
import { DEFAULT_MAX_BYTES } from "../text/read-text.js";
import { isBytes } from "../values/built-ins.js";
import { KEPT_BYTES, MAX_LENGTH, PADDING } from "./bounds.js";
import {
  COST_OF_CALL,
  COST_OF_GIVING_UP,
  COST_OF_EXTRA_BYTE,
  FIRST_CREDIT,
  MAX_CREDIT,
  PAUSE_PER_LOSS,
  WARM_UP,
} from "./costs.js";
import { giveUp, scan, startOf } from "./scan.js";
import { makeSlots } from "./short-strings.js";

/** A generated reader, and whether it pays at its call site. */
export interface QuickReader {
  readonly read: (at: number, depth: number) => unknown;
  /** It gives the result, and not data that is still to be mapped. */
  readonly isFinal: boolean;
  /** Its long strings may be slices of the text. */
  readonly sharesText: boolean;
  /** How much text is still to go to `JSON.parse`. */
  pause: number;
  /** What the reader has saved lately. */
  credit: number;
}

export function quickReader(read: QuickReader["read"], isFinal: boolean, sharesText = false): QuickReader {
  return { read, isFinal, sharesText, pause: WARM_UP, credit: FIRST_CREDIT };
}

function useBuffer(bytes: Uint8Array): void {
  scan.bytes = bytes;
  scan.view = new DataView(bytes.buffer);
}

/** Puts the input into `scan`, and gives its size in bytes. */
function load(input: string | Uint8Array): number {
  if (typeof input === "string") {
    scan.text = input;
    // Most text has about one byte for each unit, and none has more than three.
    const size = input.length < KEPT_BYTES - PADDING ? encodeInto(scan.bytes, input) : Infinity;
    if (size < KEPT_BYTES - PADDING) return size;
    useBuffer(new Uint8Array(input.length * 3 + PADDING));
    return encodeInto(scan.bytes, input);
  }
  if (input.length + PADDING > KEPT_BYTES) useBuffer(new Uint8Array(input.length + PADDING));
  const text = decode(input);
  scan.text = typeof text === "string" ? text : giveUp();
  scan.bytes.set(input);
  return input.length;
}

function attempt({ read, sharesText }: QuickReader, input: string | Uint8Array, maxBytes: number): unknown {
  if (!scan.bytes) {
    useBuffer(new Uint8Array(KEPT_BYTES));
    makeSlots();
  }
  const kept = scan.bytes;
  let value;
  try {
    const size = (scan.size = load(input));
    scan.bytes[size] = scan.byteOffset = scan.cost = scan.searched = scan.runStart = 0;
    if (size > maxBytes || hasManyLongKeys(scan.text)) giveUp();
    scan.sharesText = sharesText;
    const found = mapParsed({ text: scan.text }, read, 0, 0);
    if (startOf(scan.end) === size) value = found;
  } catch {
    // Whatever it was, `JSON.parse` will meet it too, or get past it.
  }
  scan.text = scan.run = "";
  if (scan.bytes !== kept) useBuffer(kept);
  return value;
}

class EncodedText implements TextSource {
  constructor(private readonly bytes: Uint8Array) {}

  get text(): string {
    return decode(this.bytes) as string;
  }
}

/** For input that a reader has taken, and whose data is still to be mapped. Bytes are decoded again only on demand. */
export function sourceOf(input: string | Uint8Array): TextSource {
  return typeof input === "string" ? { text: input } : new EncodedText(input);
}

/** What the reader makes of the input, or `undefined` if it is for `JSON.parse` to read. */
export function readQuickly(
  reader: QuickReader,
  input: string | Uint8Array,
  options?: Pick<Options, "maxBytes" | "format">,
): unknown {
  if (typeof input !== "string" && !isBytes(input)) return undefined;
  const { length } = input;
  if (reader.pause > 0) {
    reader.pause -= length + COST_OF_CALL;
    return undefined;
  }
  const maxBytes = options?.maxBytes ?? DEFAULT_MAX_BYTES;
  if (options?.format || length > MAX_LENGTH || length > maxBytes) return undefined;

  const value = attempt(reader, input, maxBytes);
  const gain =
    value === undefined
      ? -length - COST_OF_GIVING_UP
      : ((length + COST_OF_CALL) >> 1) - scan.cost - scan.byteOffset * COST_OF_EXTRA_BYTE;
  reader.credit = Math.min(reader.credit + gain, MAX_CREDIT);
  if (reader.credit < 0) {
    reader.pause = (FIRST_CREDIT + length) * PAUSE_PER_LOSS;
    reader.credit = FIRST_CREDIT;
  }
  return value;
}
