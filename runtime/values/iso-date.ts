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

function readAnyForm(text: string): Date | undefined {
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
    time += readTime(text, at + 1);
  }
  return Math.abs(time) <= MAX_TIME ? new Date(time) : undefined;
}

/** Reads ISO 8601 / RFC 3339 text. No offset means UTC, and a day that does not exist is refused. */
export function readIsoDate(text: string): Date | undefined {
  // Most dates are as `toISOString` writes them, so that form is read without a loop or a call for each field.
  const hasCanonicalPunctuation =
    text.length === 24 &&
    text[4] === "-" &&
    text[7] === "-" &&
    text[10] === "T" &&
    text[13] === ":" &&
    text[16] === ":" &&
    text[19] === "." &&
    text[23] === "Z";
  if (!hasCanonicalPunctuation) return readAnyForm(text);

  // After `^ ZERO` a digit is its value, and any other character is above 9.
  const year1 = text.charCodeAt(0) ^ ZERO;
  const year2 = text.charCodeAt(1) ^ ZERO;
  const year3 = text.charCodeAt(2) ^ ZERO;
  const year4 = text.charCodeAt(3) ^ ZERO;
  const month1 = text.charCodeAt(5) ^ ZERO;
  const month2 = text.charCodeAt(6) ^ ZERO;
  const day1 = text.charCodeAt(8) ^ ZERO;
  const day2 = text.charCodeAt(9) ^ ZERO;
  const hour1 = text.charCodeAt(11) ^ ZERO;
  const hour2 = text.charCodeAt(12) ^ ZERO;
  const minute1 = text.charCodeAt(14) ^ ZERO;
  const minute2 = text.charCodeAt(15) ^ ZERO;
  const second1 = text.charCodeAt(17) ^ ZERO;
  const second2 = text.charCodeAt(18) ^ ZERO;
  const tenths = text.charCodeAt(20) ^ ZERO;
  const hundredths = text.charCodeAt(21) ^ ZERO;
  const thousandths = text.charCodeAt(22) ^ ZERO;
  if (year1 > 9 || year2 > 9 || year3 > 9 || year4 > 9 || month2 > 9 || day2 > 9 || hour2 > 9) return undefined;
  if (minute1 > 5 || minute2 > 9 || second1 > 5 || second2 > 9) return undefined;
  if (tenths > 9 || hundredths > 9 || thousandths > 9) return undefined;

  const year = year1 * 1000 + year2 * 100 + year3 * 10 + year4;
  const month = month1 * 10 + month2;
  const day = day1 * 10 + day2;
  const hour = hour1 * 10 + hour2;
  if (hour > 23 || !isCalendarDay(year, month, day)) return undefined;
  const seconds = (hour * 60 + minute1 * 10 + minute2) * 60 + second1 * 10 + second2;
  const milliseconds = seconds * 1000 + tenths * 100 + hundredths * 10 + thousandths;
  return new Date(daysSinceEpoch(year, month, day) * MS_PER_DAY + milliseconds);
}
