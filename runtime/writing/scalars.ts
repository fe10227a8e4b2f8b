import { fail } from "../calls/failure.js";
import { unfit, wrongType } from "../issues/faults.js";
import { MAX_BIGINT_DIGITS } from "../mapping/scalars.js";
import { isDateObject } from "../values/built-ins.js";
import { MS_PER_DAY } from "../values/calendar.js";
import { invalidDate } from "./plain-data.js";

/** The milliseconds of a valid date. */
export function timeOf(value: unknown): number | undefined {
  if (!isDateObject(value)) return fail(wrongType("Date", value));
  const time = value.getTime();
  return Number.isNaN(time) ? fail(invalidDate(value)) : time;
}

/** The start of the year 10000, from which a year takes six digits. */
const FAR_FUTURE = 253_402_300_800_000;

const digit = (value: number, unit: number) => 48 + (((value / unit) | 0) % 10);

/** The text of `toISOString`, which takes several times as long. */
export function writeIsoDate(value: Date): string | undefined {
  const time = timeOf(value);
  if (time === undefined) return undefined;
  // A subclass may write its own time zone.
  if (time < 0 || time >= FAR_FUTURE || Object.getPrototypeOf(value) !== Date.prototype) return value.toISOString();
  const days = Math.floor(time / MS_PER_DAY) | 0;
  const ms = (time - days * MS_PER_DAY) | 0;
  // Days count from 1 March of the year 0, so that a leap day comes last. They are taken four times, as a century has
  // 146,097 quarters of a day and a year 1,461.
  const quarters = (days + 719_468) * 4 + 3;
  const inCentury = (quarters % 146_097) | 3;
  const inYear = (inCentury % 1461) >> 2;
  const months = ((inYear * 5 + 2) / 153) | 0;
  const day = inYear - (((months * 153 + 2) / 5) | 0) + 1;
  const month = months < 10 ? months + 3 : months - 9;
  const year = ((quarters / 146_097) | 0) * 100 + ((inCentury / 1461) | 0) + (month < 3 ? 1 : 0);
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const rest = ms % 60_000;
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 45,
    digit(month, 10), digit(month, 1), 45, digit(day, 10), digit(day, 1), 84,
    digit(hour, 10), digit(hour, 1), 58, digit(minute, 10), digit(minute, 1), 58,
    digit(rest, 10_000), digit(rest, 1000), 46, digit(rest, 100), digit(rest, 10), digit(rest, 1), 90,
  );
}

export function outsidePattern(value: Date, pattern: string): undefined {
  return fail(unfit("invalid_format", `a date that ${pattern} can hold`, value, { format: "date" }));
}

export function writeBigInt(value: unknown): string | undefined {
  if (typeof value !== "bigint") return fail(wrongType("bigint", value));
  const text = String(value);
  if (text.length - (value < 0 ? 1 : 0) <= MAX_BIGINT_DIGITS) return text;
  const params = { limit: MAX_BIGINT_DIGITS, max: MAX_BIGINT_DIGITS, inclusive: true, unit: "characters" };
  return fail(unfit("too_big", `at most ${MAX_BIGINT_DIGITS} digits`, value, params));
}
