import { scan } from "./scan.js";

// `JSON.parse` makes one string for all copies of a short value. So do readers, or a list of rows would hold "open" a
// thousand times. A value has one slot, which the next with the same hash takes over.

const SLOT_BITS = 12;
const MIXER = 0x9e3779b1 | 0;

interface Slots {
  strings: string[];
  /** For each string of plain ASCII, its bytes as three words, filled up with zeros. */
  words: Int32Array;
}

/** Empty before the first reading. */
const slots = {} as Slots;

export function makeSlots(): void {
  slots.strings = Array.from({ length: 1 << SLOT_BITS }, () => "");
  slots.words = new Int32Array(3 << SLOT_BITS);
}

/** Keeps the first `count` bytes of a word. It has no branch, as lengths cannot be foreseen. */
const maskOf = (count: number): number => ((-1 >>> (-count << 3)) | ((4 - count) >> 31)) & (-count >> 31);

/** For up to 12 bytes of plain ASCII. One that was seen lately is found by its bytes, and nothing is made. */
export const shortAscii = (at: number, length: number): string => {
  const { view } = scan;
  const { strings, words } = slots;
  const first = view.getInt32(at, true) & maskOf(length);
  const second = view.getInt32(at + 4, true) & maskOf(length - 4);
  const third = view.getInt32(at + 8, true) & maskOf(length - 8);
  const slot = Math.imul(Math.imul(Math.imul(third, MIXER) ^ second, MIXER) ^ first, MIXER) >>> (32 - SLOT_BITS);
  const index = slot * 3;
  if (words[index] === first && words[index + 1] === second && words[index + 2] === third) return strings[slot]!;
  words[index] = first;
  words[index + 1] = second;
  words[index + 2] = third;
  at -= scan.byteOffset;
  return (strings[slot] = scan.text.slice(at, at + length));
};

/** For a short string that is not ASCII, and whose quotes are the bytes `first` and `last`. */
export const sameAsEarlier = (text: string, first: number, last: number): string => {
  const { view } = scan;
  const { strings, words } = slots;
  let hash = Math.imul(view.getInt32(last - 3, true), MIXER);
  for (let at = first; at < last - 3; at += 4) hash = Math.imul((hash >>> 15) ^ hash ^ view.getInt32(at, true), MIXER);
  const slot = hash >>> (32 - SLOT_BITS);
  if (strings[slot] === text) return strings[slot];
  // No word of ASCII is negative.
  words[slot * 3] = -1;
  return (strings[slot] = text);
};
