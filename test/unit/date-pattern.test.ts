import fc from "fast-check";
import { expect, test } from "vitest";
import {
  datePatternProblem,
  datePatternSource,
  readDatePattern,
  writeDatePattern,
} from "../../runtime/values/date-pattern.js";
import { nearMisses, seeded } from "./fuzz.js";

const ROUND_TRIPS: [pattern: string, text: string, instant: string][] = [
  ["dd.MM.yyyy HH:mm", "01.03.2025 08:05", "2025-03-01T08:05:00.000Z"],
  ["M/d/yyyy h:mm a", "3/1/2025 12:05 AM", "2025-03-01T00:05:00.000Z"],
  ["MMMM d, yyyy hh:mma", "December 31, 2025 12:00PM", "2025-12-31T12:00:00.000Z"],
  ["yyyyMMddHHmmssSSS", "00420301080509012", "0042-03-01T08:05:09.012Z"],
  ["yyyyMMdd Hmm", "20250301 105", "2025-03-01T01:05:00.000Z"],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX", "2025-03-01T08:05:09.120000Z", "2025-03-01T08:05:09.120Z"],
  ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", "Sat, 01 Mar 2025 08:05:09 GMT", "2025-03-01T08:05:09.000Z"],
  ["yyyy年M月d日 (H 'o''clock') ''", "2025年3月1日 (8 o'clock) '", "2025-03-01T08:00:00.000Z"],
];

test.each(ROUND_TRIPS)("reads and writes %s", (pattern, text, instant) => {
  expect(datePatternProblem(pattern)).toBeUndefined();
  expect(readDatePattern(text, pattern)?.toISOString()).toBe(instant);
  expect(writeDatePattern(new Date(instant), pattern)).toBe(text);
  expect(text).toMatch(new RegExp(datePatternSource(pattern), "u"));
});

test.each([
  ["d-MMM-yyyy", "01-JAN-2025", "2025-01-01T00:00:00.000Z"],
  ["yyyyMMdd HHX", "20250301 08+02", "2025-03-01T06:00:00.000Z"],
  ["yyyyMMdd HHXX", "20250301 08-0330", "2025-03-01T11:30:00.000Z"],
  ["yyyyMMdd HHXXX", "20250301 08+05:30", "2025-03-01T02:30:00.000Z"],
  ["dd.MM.yyyy", "31.06.2025", undefined],
  ["dd.MM.yyyy", "1.06.2025", undefined],
  ["dd.MM.yyyy", "01x06x2025", undefined],
  ["dd.MM.yyyy", "01.06.2025\n", undefined],
  ["EEE dd.MM.yyyy", "Mon 01.03.2025", undefined],
])("%s reads %j as %s", (pattern, text, instant) =>
  expect(readDatePattern(text, pattern)?.toISOString()).toBe(instant),
);

test.each(["+010000-01-01", "-000001-01-01", "never"])("cannot write %s", (text) => {
  expect(writeDatePattern(new Date(text), "yyyyMMdd")).toBeUndefined();
});

test.each([
  ["YYYY-MM-dd", '"yyyy"'],
  ["dd.MM.yy", '"yyyy"'],
  ["yyyy-MM-DD", '"dd"'],
  ["yyyy-mm-dd", '"mm" is the minute'],
  ["yyyy-MM-dd HH:MM", "twice"],
  ["yyyy-MM-ddTHH", "'T'"],
  ["yyyy-MM-dd 'at", "never closed"],
  ["yyyy-MM-dd hh:mm", "AM and PM"],
  ["yyyy-MM-dd HH:ss", "no minutes"],
  ["yyyy-MM", "day is missing"],
  ["yyyyMd", "vary in width"],
])("explains what is wrong with %s", (pattern, advice) => expect(datePatternProblem(pattern)).toContain(advice));

test("a pattern has a problem, or reads back what it writes", () => {
  const patterns = nearMisses(
    ROUND_TRIPS.map(([pattern]) => pattern),
    "yMdHhmsSXaE'.-1\\[( ",
  );
  const dates = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const property = fc.property(patterns, dates, (pattern, date) => {
    if (datePatternProblem(pattern)) return;
    const text = writeDatePattern(date, pattern)!;
    expect(text).toMatch(new RegExp(datePatternSource(pattern), "u"));
    expect(writeDatePattern(readDatePattern(text, pattern)!, pattern)).toBe(text);
  });
  fc.assert(property, seeded(3000));
});

test.each(ROUND_TRIPS)("near misses of %s give a valid date or nothing", (pattern, sample) => {
  const property = fc.property(
    nearMisses([sample], "0123456789 .:aZ+"),
    (text) => !Number.isNaN(readDatePattern(text, pattern)?.getTime()),
  );
  fc.assert(property, seeded(300));
});
