import type { Run } from "../calls/run.js";
import { escape } from "./text.js";

// Joining hundreds of short strings costs more than storing their bytes and decoding those once. Only ASCII is stored,
// which decodes as a plain copy. Any other text, and any that is long, is set aside and joined in at its place.

/** The buffer never grows. Past this position it is emptied into a string. */
const FULL = 16_384;
/** A regular expression looks through a longer string more quickly than a loop copies it. */
const LONGEST_COPIED = 64;

// What an output loses by each of these, beside joining strings, in units of what it gains by a stored byte.
const COST_OF_DECODING = 160;
const COST_OF_INSERT = 80;
const COST_OF_LONG_NUMBER = 32;

const QUOTE = 34;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const BACKSLASH = 92;

// There is room beyond `FULL` for one string in which every character is escaped.
const buffer = /* @__PURE__ */ new ArrayBuffer(16_640);
const bytes = /* @__PURE__ */ new Uint8Array(buffer);
const view = /* @__PURE__ */ new DataView(buffer);

let decoder: InstanceType<typeof TextDecoder> | undefined;
let isBufferTaken = false;

export type Put = (input: unknown, output: Output, run?: Run, depth?: number) => true | undefined;

/** One JSON text in the making. Generated code calls its methods, with values that it has checked. */
export class Output {
  at = 0;
  /** What has left the buffer. */
  text = "";
  /** In turn, a position in the buffer and the text that belongs there. */
  inserts: (number | string)[] | undefined = undefined;
  /** An estimate of the time that it has saved. */
  gain = 0;

  /** Up to 8 characters that are known at build time. Their bytes are the first of `word`. */
  put8(text: string, word: number): void {
    const at = this.room();
    view.setFloat64(at, word);
    this.at = at + text.length;
  }

  put16(text: string, first: number, second: number): void {
    const at = this.room();
    view.setFloat64(at, first);
    view.setFloat64(at + 8, second);
    this.at = at + text.length;
  }

  /** Text that is JSON already. A failure's `undefined` is passed on. */
  insert(json: string | undefined): true | undefined {
    if (json === undefined) return undefined;
    (this.inserts ??= []).push(this.at, json);
    return true;
  }

  /** What stands between the quotes of a string. */
  characters(text: string): void {
    const end = text.length > LONGEST_COPIED ? -1 : storeCharacters(this.room(), text);
    if (end < 0) this.insert(escape(text));
    else this.at = end;
  }

  number(value: number): void {
    const at = this.room();
    const end = storeNumber(at, value);
    if (end - at > 15) this.gain -= COST_OF_LONG_NUMBER;
    this.at = end;
  }

  scalar(value: string | number | boolean | null): true {
    if (typeof value === "number") this.number(value);
    else if (typeof value === "string") {
      bytes[(this.at = this.room() + 1) - 1] = QUOTE;
      this.characters(value);
      bytes[this.at++] = QUOTE;
    } else {
      const at = this.room();
      // "null", "true" or "fals", and an "e" that only the last one keeps.
      view.setUint32(at, value === null ? 0x6e756c6c : value ? 0x74727565 : 0x66616c73);
      bytes[at + 4] = 0x65;
      this.at = at + (value === false ? 5 : 4);
    }
    return true;
  }

  room(): number {
    return this.at > FULL ? this.flush() : this.at;
  }

  flush(): 0 {
    const { inserts } = this;
    const stored = (decoder ??= new TextDecoder()).decode(new Uint8Array(buffer, 0, this.at));
    let { text } = this;
    let from = 0;
    for (let i = 0; inserts && i < inserts.length; i += 2)
      text += stored.slice(from, (from = inserts[i] as number)) + (inserts[i + 1] as string);
    this.text = text + (from === 0 ? stored : stored.slice(from));
    this.gain += this.at - COST_OF_DECODING - ((inserts?.length ?? 0) >> 1) * COST_OF_INSERT;
    this.inserts = undefined;
    return (this.at = 0);
  }
}

/** Whether `gather` can be called. Jest's jsdom and some mobile engines have no `TextDecoder`. */
export function canGather(): boolean {
  return !isBufferTaken && typeof TextDecoder === "function";
}

/** The text that `put` writes to a new output, or `undefined` if it fails. */
export function gather(output: Output, put: Put, input: unknown, run?: Run, depth?: number): string | undefined {
  // A getter, a `toJSON` or a serializer may itself call `stringify`, or throw.
  isBufferTaken = true;
  try {
    if (put(input, output, run, depth) === undefined) return undefined;
    output.flush();
    return output.text;
  } finally {
    isBufferTaken = false;
  }
}

/** Gives the position after the text, or -1 if it has a character that is not stored. */
function storeCharacters(start: number, text: string): number {
  const { length } = text;
  let at = start;
  let index = 0;
  // Four at a time, until one is not ASCII, or is a control character, a quote or a backslash.
  for (; index + 3 < length; index += 4, at += 4) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    if ((a | b | c | d) > 127) return -1;
    const word = a | (b << 8) | (c << 16) | (d << 24);
    const borrows = (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
    if (borrows & 0x80808080) break;
    view.setInt32(at, word, true);
  }
  for (; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code > 127) return -1;
    if (code === QUOTE || code === BACKSLASH) bytes[at++] = BACKSLASH;
    bytes[at++] = code;
  }
  return at;
}

/** The same text as `String(value)`. As in `numberText`, timestamps and prices are put together from small integers. */
function storeNumber(start: number, value: number): number {
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  if ((size | 0) === size) return storeInteger(at, size | 0);
  if (size < 2e7) {
    const cents = Math.round(size * 100) | 0;
    if (cents / 100 === size) {
      const units = (cents / 100) | 0;
      const point = storeInteger(at, units);
      bytes[point] = POINT;
      return storeDigits(point + 1, cents - units * 100, 2) - (cents % 10 === 0 ? 1 : 0);
    }
  } else if (size < 2e15 && Math.floor(size) === size) {
    const millions = Math.floor(size / 1e6) | 0;
    return storeDigits(storeInteger(at, millions), (size - millions * 1e6) | 0, 6);
  }
  const text = "" + size;
  for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index);
  return at;
}

function storeInteger(at: number, value: number): number {
  let count = 1;
  for (let limit = 10; limit <= value; limit *= 10) if (++count === 10) break;
  return storeDigits(at, value, count);
}

function storeDigits(start: number, value: number, count: number): number {
  for (let at = start + count - 1, rest = value; at >= start; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return start + count;
}
