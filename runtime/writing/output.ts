import type { Run } from "../calls/run.js";
import { encodeInto } from "../text/encoding.js";
import { bytes, decodeStored, FULL, LONGEST_STORED, storeCharacters, storeNumber, view } from "./storing.js";
import { toJson } from "./text.js";

const QUOTE = 34;

let isBufferTaken = false;

export type Put = (input: unknown, output: Output, run?: Run, depth?: number) => true | undefined;

/** One JSON text in the making. Generated code calls its methods, with values that it has checked. */
export class Output {
  at = 0;
  /** What has left the buffer. */
  text = "";

  // What it has written, for an estimate of the time that it has saved.
  /** The characters that the engine has written. */
  inserted = 0;
  /** The characters of strings, and how many more bytes those took. */
  characterCount = 0;
  extraBytes = 0;
  shortNumbers = 0;
  longNumbers = 0;
  entries = 0;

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

  /** Text that is JSON already. */
  json(text: string): void {
    this.inserted += text.length;
    if (text.length > LONGEST_STORED) {
      this.flush();
      this.text += text;
    } else {
      const at = this.room();
      this.at = at + encodeInto(bytes.subarray(at), text);
    }
  }

  /** What a function of the other form has given. A failure's `undefined` is passed on. */
  data(value: unknown): true | undefined {
    if (value === undefined) return undefined;
    if (typeof value === "string" || value === null) this.scalar(value);
    else this.json(toJson(value));
    return true;
  }

  /** What stands between the quotes of a string. */
  characters(text: string): void {
    const { length } = text;
    if (length > LONGEST_STORED) return this.json(JSON.stringify(text).slice(1, -1));
    const at = this.room();
    const end = (this.at = storeCharacters(at, text));
    this.characterCount += length;
    this.extraBytes += end - at - length;
  }

  /** The same for the key of a record's entry. */
  key(text: string): void {
    this.entries++;
    this.characters(text);
  }

  number(value: number): void {
    const at = this.room();
    const end = (this.at = storeNumber(at, value));
    if (end - at > 16) this.longNumbers++;
    else this.shortNumbers++;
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
    this.text += decodeStored(this.at);
    return (this.at = 0);
  }
}

/** Whether `gather` can be called. Jest's jsdom and some mobile engines have no `TextDecoder`. */
export function canGather(): boolean {
  return !isBufferTaken && typeof TextDecoder === "function" && typeof TextEncoder === "function";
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
