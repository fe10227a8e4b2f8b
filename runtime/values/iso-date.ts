import { daysSinceEpoch, isCalendarDay, MS_PER_DAY, MS_PER_MINUTE } from "./calendar.js";

const ZERO = 48;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const COLON = 58;
const SPACE = 32;
const LOWER_T = 116;
const LOWER_Z = 122;
const LOWER_CASE_BIT = 32;
/** Negative enough to keep any sum of fields negative, and small enough to keep it an integer for the engine. */
const NOT_DIGITS = -20_000;
const MAX_TIME = 8.64e15;

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NOT_DIGITS;
}

/** Minutes ahead of UTC for the zone that fills the text from `at` to its end, or NaN. */
function readOffset(text: string, at: number): number {
  const length = text.length - at;
  if (length === 0) return 0;
  const sign = text.charCodeAt(at);
  if (length === 1) return (sign | LOWER_CASE_BIT) === LOWER_Z ? 0 : NaN;
  if (sign !== PLUS && sign !== MINUS) return NaN;
  if (length !== 3 && length !== 5 && (length !== 6 || text.charCodeAt(at + 3) !== COLON)) return NaN;
  const hours = twoDigits(text, at + 1);
  const minutes = length === 3 ? 0 : twoDigits(text, text.length - 2);
  if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59) return NaN;
  return (sign === PLUS ? 1 : -1) * (hours * 60 + minutes);
}

/** Milliseconds after midnight UTC for the time and zone that fill the text from `at` to its end, or NaN. */
function readTime(text: string, at: number): number {
  const end = text.length;
  if (at + 5 > end || text.charCodeAt(at + 2) !== COLON) return NaN;
  const hour = twoDigits(text, at);
  const minute = twoDigits(text, at + 3);
  let second = 0;
  let millisecond = 0;
  at += 5;
  if (at + 3 <= end && text.charCodeAt(at) === COLON) {
    second = twoDigits(text, at + 1);
    at += 3;
    const mark = at < end ? text.charCodeAt(at) : 0;
    if (mark === DOT || mark === COMMA) {
      const start = ++at;
      for (let weight = 100; at < end; at++, weight = (weight / 10) | 0) {
        const digit = text.charCodeAt(at) - ZERO;
        if (digit < 0 || digit > 9) break;
        millisecond += digit * weight;
      }
      if (at === start) return NaN;
    }
  }
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return NaN;
  return (hour * 60 + minute - readOffset(text, at)) * MS_PER_MINUTE + second * 1000 + millisecond;
}

/** `readTime` for `HH:mm:ss.SSSZ` after a four-digit year, as `toISOString` writes it. */
function readCanonicalTime(text: string): number {
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);
  const hundredths = twoDigits(text, 20);
  const last = text.charCodeAt(22) - ZERO;
  if ((hour | minute | second | hundredths | last) < 0 || hour > 23 || minute > 59 || second > 59 || last > 9)
    return NaN;
  return ((hour * 60 + minute) * 60 + second) * 1000 + hundredths * 10 + last;
}

/** Reads ISO 8601 / RFC 3339 text. No offset means UTC, and a day that does not exist is refused. */
export function readIsoDate(text: string): Date | undefined {
  const length = text.length;
  if (length < 10) return undefined;

  let year: number;
  let at = 4;
  const first = text.charCodeAt(0);
  if (first === PLUS || first === MINUS) {
    if (!/^(?!-0{6}).\d{6}/.test(text)) return undefined;
    at = 7;
    year = Number(text.slice(0, at)) | 0;
  } else {
    year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    if (year < 0) return undefined;
  }

  if (text.charCodeAt(at) !== MINUS || text.charCodeAt(at + 3) !== MINUS) return undefined;
  const month = twoDigits(text, at + 1);
  const day = twoDigits(text, at + 4);
  if (!isCalendarDay(year, month, day)) return undefined;

  let time = daysSinceEpoch(year, month, day) * MS_PER_DAY;
  at += 6;
  if (at < length) {
    const separator = text.charCodeAt(at);
    if ((separator | LOWER_CASE_BIT) !== LOWER_T && separator !== SPACE) return undefined;
    const isCanonical =
      length === 24 &&
      at === 10 &&
      (text.charCodeAt(23) | LOWER_CASE_BIT) === LOWER_Z &&
      text.charCodeAt(13) === COLON &&
      text.charCodeAt(16) === COLON &&
      text.charCodeAt(19) === DOT;
    time += isCanonical ? readCanonicalTime(text) : readTime(text, at + 1);
  }
  return Math.abs(time) <= MAX_TIME ? new Date(time) : undefined;
}
