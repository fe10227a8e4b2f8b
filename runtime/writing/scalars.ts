import { fail } from "../calls/failure.js";
import { unfit, wrongType } from "../issues/faults.js";
import { MAX_BIGINT_DIGITS } from "../mapping/scalars.js";
import { isDateObject } from "../values/built-ins.js";
import { invalidDate } from "./plain-data.js";

/** The milliseconds of a valid date. */
export function timeOf(value: unknown): number | undefined {
  if (!isDateObject(value)) return fail(wrongType("Date", value));
  const time = value.getTime();
  return Number.isNaN(time) ? fail(invalidDate(value)) : time;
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
