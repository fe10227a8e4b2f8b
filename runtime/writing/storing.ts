import { encodeInto } from "../text/encoding.js";

// The buffer that all outputs share, and the UTF-8 of the strings and numbers that go into it. Each function that
// stores is given a position, and gives the one after what it has stored.

/** The buffer never grows. Past this position it is emptied into a string. */
export const FULL = 16_384;
/** A longer string is left to the engine. */
export const LONGEST_STORED = 1024;
/** From here on, a call of the encoder is quicker than a loop. */
const SHORTEST_ENCODED = 40;

const QUOTE = 34;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const BACKSLASH = 92;

// There is room beyond `FULL` for one string in which every character takes six bytes, as `\u0000` does.
const buffer = /* @__PURE__ */ new ArrayBuffer(22_592);
export const bytes = /* @__PURE__ */ new Uint8Array(buffer);
export const view = /* @__PURE__ */ new DataView(buffer);
/** Room for the UTF-8 of one string, and for a word after it. */
const encodedBuffer = /* @__PURE__ */ new ArrayBuffer(3080);
const encoded = /* @__PURE__ */ new Uint8Array(encodedBuffer);
const encodedView = /* @__PURE__ */ new DataView(encodedBuffer);

let decoder: InstanceType<typeof TextDecoder> | undefined;

export function decodeStored(length: number): string {
  // A string may begin with U+FEFF, and be the first thing in the buffer.
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(new Uint8Array(buffer, 0, length));
}

/** Of four ASCII characters: the top bit of some byte is set if one is a control character, a quote or a backslash. */
function borrowsOf(word: number): number {
  return ((word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
}

/** What stands between the quotes of `JSON.stringify(text)`. */
export function storeCharacters(start: number, text: string): number {
  const { length } = text;
  if (length >= SHORTEST_ENCODED) return storeEncoded(start, text);
  let at = start;
  let index = 0;
  // Four at a time, until one is not ASCII, or is a control character, a quote or a backslash.
  for (; index + 3 < length; index += 4, at += 4) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    const word = a | (b << 8) | (c << 16) | (d << 24);
    if ((a | b | c | d) > 127 || borrowsOf(word)) return storeAnyCharacters(at, text, index);
    view.setInt32(at, word, true);
  }
  for (; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code > 127 || code === QUOTE || code === BACKSLASH) return storeAnyCharacters(at, text, index);
    bytes[at++] = code;
  }
  return at;
}

function storeEncoded(start: number, text: string): number {
  const length = encodeInto(encoded, text);
  if (length !== text.length) return storeAnyCharacters(start, text, 0);
  encodedView.setInt32(length, 0x20202020);
  for (let index = 0; index < length; index += 4) {
    const word = encodedView.getInt32(index, true);
    if (borrowsOf(word)) return storeAnyCharacters(start + index, text, index);
    view.setInt32(start + index, word, true);
  }
  return start + length;
}

function storeAnyCharacters(start: number, text: string, from: number): number {
  let at = start;
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32) at = storeEscape(at, code);
    else if (code < 0x80) {
      if (code === QUOTE || code === BACKSLASH) bytes[at++] = BACKSLASH;
      bytes[at++] = code;
    } else if (code < 0x800) {
      view.setUint16(at, 0xc080 | ((code >> 6) << 8) | (code & 63));
      at += 2;
    } else if (code >> 11 !== 0xd800 >> 11) {
      view.setInt32(at, 0xe0808000 | ((code >> 12) << 24) | (((code >> 6) & 63) << 16) | ((code & 63) << 8));
      at += 3;
    } else {
      const point = text.codePointAt(index) as number;
      // Half of a surrogate pair has no UTF-8.
      if (point === code) at = storeEscape(at, code);
      else {
        const high = ((point >> 18) << 24) | (((point >> 12) & 63) << 16);
        view.setInt32(at, 0xf0808080 | high | (((point >> 6) & 63) << 8) | (point & 63));
        at += 4;
        index++;
      }
    }
  }
  return at;
}

function storeEscape(start: number, code: number): number {
  const letter = code < 14 ? "uuuuuuuubtnufr".charCodeAt(code) : 117;
  bytes[start] = BACKSLASH;
  bytes[start + 1] = letter;
  if (letter !== 117) return start + 2;
  for (let digit = 0; digit < 4; digit++)
    bytes[start + 5 - digit] = "0123456789abcdef".charCodeAt((code >> (digit * 4)) & 15);
  return start + 6;
}

/**
 * The same text as `String(value)`. The engine is quick only for 32-bit integers, so timestamps and decimals are put
 * together from those. No two decimals of up to 15 digits are the same number, so one that gives it back is its text.
 */
export function storeNumber(start: number, value: number): number {
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const size = Math.abs(value);
  const units = size | 0;
  if (units === size) return storeInteger(at, units);
  if (size < 1e9) {
    const scale = size < 1e6 ? 1e9 : 1e6;
    const scaled = Math.round(size * scale);
    // A smaller number is written with an exponent.
    if (scaled / scale === size && size >= 1e-6)
      return storeFraction(storeInteger(at, units), ((scaled - units * scale) * (1e9 / scale)) | 0);
  } else if (size < 2e15 && Math.floor(size) === size) {
    const millions = Math.floor(size / 1e6) | 0;
    return storeDigits(storeInteger(at, millions), (size - millions * 1e6) | 0, 6);
  }
  const text = "" + size;
  for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index);
  return at;
}

function storeFraction(start: number, billionths: number): number {
  let at = start;
  bytes[at++] = POINT;
  for (let rest = billionths; rest !== 0;) {
    const digit = (rest / 1e8) | 0;
    bytes[at++] = ZERO + digit;
    rest = ((rest - digit * 1e8) * 10) | 0;
  }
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
