import { daysSinceEpoch, isCalendarDay, MS_PER_DAY } from "../values/calendar.js";
import { readIsoDate } from "../values/iso-date.js";
import { QUOTE } from "./ascii.js";
import { giveUp, scan, startOf } from "./scan.js";
import { scanString } from "./strings.js";

/** What `toISOString` writes, with its quotes. */
const CANONICAL_LENGTH = 26;

/** The form that `toISOString` writes is read four bytes at a time, and never becomes a string. */
export function scanDate(at: number): Date {
  const { bytes, view } = scan;
  at = startOf(at);
  // Each word is set against its part of `0000-00-00T00:00:00.000Z`. That leaves a digit's value, and 0 for punctuation.
  const yyyy = view.getInt32(at + 1) ^ 0x30303030;
  const _mm_ = view.getInt32(at + 5) ^ 0x2d30302d;
  const dd_h = view.getInt32(at + 9) ^ 0x30305430;
  const h_mm = view.getInt32(at + 13) ^ 0x303a3030;
  const _ss_ = view.getInt32(at + 17) ^ 0x3a30302e;
  const fff_ = view.getInt32(at + 21) ^ 0x3030305a;
  // To each byte is added what takes the most that it may be to 15. So a wrong one has a high bit, before or after.
  const before = yyyy | _mm_ | dd_h | h_mm | _ss_ | fff_;
  const afterDay = (yyyy + 0x06060606) | (_mm_ + 0x0f06060f) | (dd_h + 0x06060f06);
  const afterTime = (h_mm + 0x060f0a06) | (_ss_ + 0x0f0a060f) | (fff_ + 0x0606060f);
  const isQuoted = bytes[at] === QUOTE && bytes[at + CANONICAL_LENGTH - 1] === QUOTE;
  if (!isQuoted || ((before | afterDay | afterTime) & 0xf0f0f0f0) !== 0) return readIsoDate(scanString(at)) ?? giveUp();

  const year = lastTwo(yyyy >> 16) * 100 + lastTwo(yyyy);
  const month = lastTwo(_mm_ >> 8);
  const day = lastTwo(dd_h >> 16);
  const hour = (dd_h & 15) * 10 + (h_mm >> 24);
  if (hour > 23 || !isCalendarDay(year, month, day)) giveUp();
  const seconds = (hour * 60 + lastTwo(h_mm)) * 60 + lastTwo(_ss_ >> 8);
  const milliseconds = seconds * 1000 + (fff_ >> 24) * 100 + lastTwo(fff_ >> 8);
  scan.end = at + CANONICAL_LENGTH;
  return new Date(daysSinceEpoch(year, month, day) * MS_PER_DAY + milliseconds);
}

/** The number that the two lowest bytes of a word spell. */
const lastTwo = (word: number): number => ((word >> 8) & 15) * 10 + (word & 15);
