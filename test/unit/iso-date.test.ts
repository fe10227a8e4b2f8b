import fc from "fast-check";
import { expect, test } from "vitest";
import { readIsoDate } from "../../runtime/values/iso-date.js";
import { nearMisses, seeded } from "./fuzz.js";

const ACCEPTED: [text: string, instant: string][] = [
  ["2024-02-29", "2024-02-29T00:00:00.000Z"],
  ["2000-02-29T08:05", "2000-02-29T08:05:00.000Z"],
  ["2025-03-01t08:05:09z", "2025-03-01T08:05:09.000Z"],
  ["2025-03-01 08:05:09.5", "2025-03-01T08:05:09.500Z"],
  ["2025-03-01T08:05:09,25Z", "2025-03-01T08:05:09.250Z"],
  ["2025-03-01T08:05:09.123Z", "2025-03-01T08:05:09.123Z"],
  ["2025-03-01T08:05:09.1239", "2025-03-01T08:05:09.123Z"],
  ["2025-03-01T08:05:09.999999999Z", "2025-03-01T08:05:09.999Z"],
  ["2025-03-01T00:05+05:30", "2025-02-28T18:35:00.000Z"],
  ["2025-03-01T08:05:09-0330", "2025-03-01T11:35:09.000Z"],
  ["2025-03-01T08:05:09+02", "2025-03-01T06:05:09.000Z"],
  ["0000-01-01", "0000-01-01T00:00:00.000Z"],
  ["0099-12-31", "0099-12-31T00:00:00.000Z"],
  ["-000004-02-29", "-000004-02-29T00:00:00.000Z"],
  ["+275760-09-13T00:00:00.000Z", "+275760-09-13T00:00:00.000Z"],
  ["-271821-04-20T00:00:00.000Z", "-271821-04-20T00:00:00.000Z"],
];

test.each(ACCEPTED)("reads %s", (text, instant) => expect(readIsoDate(text)?.toISOString()).toBe(instant));

// prettier-ignore
test.each([
  "", "2025", "2025-03", "20250301", "2025-3-1", "2025-06-31T08:00:00Z", "1900-02-29", "2025-13-01", "2025-00-01",
  "2025-01-00", "2025-03-01T", "2025-03-01Z", "2025-03-01T08", "2025-03-01T24:00", "2025-03-01T08:60",
  "2016-12-31T23:59:60Z", "2025-03-01T08:05.5", "2025-03-01T08:05:09.Z", "2025-03-01T08:05+24:00", "2025-03-01T08:05+1",
  "2025-03-01T08:05:09.12xZ", " 2025-03-01", "2025-03-01\n", "-000000-01-01", "+275760-09-13T00:00:00.001Z",
  "+999999-01-01", "-999999-01-01", "٢٠٢٥-03-01",
])("refuses %j", (text) => expect(readIsoDate(text)).toBeUndefined());

test("every valid date makes the round trip", () => {
  const dates = fc.oneof(
    fc.date({ noInvalidDate: true }),
    fc.date({ min: new Date(-7e13), max: new Date(3e14), noInvalidDate: true }),
  );
  fc.assert(
    fc.property(dates, (date) => readIsoDate(date.toISOString())?.getTime() === date.getTime()),
    seeded(5000),
  );
});

function readWithTheEngine(text: string): number | undefined {
  const match =
    /^((?:\d{4}|(?!-0{6})[+-]\d{6})-\d\d-\d\d)(?:[t ]((?:[01]\d|2[0-3]):\d\d)(?:(:\d\d)(?:[.,](\d+))?)?(?:z|([+-]\d\d)(?::?(\d\d))?)?)?$/i.exec(
      text,
    );
  if (!match) return undefined;
  const [, day, time = "00:00", second = ":00", fraction = "", hours = "+00", minutes = "00"] = match;
  const instant = Date.parse(`${day}T${time}${second}.${fraction.padEnd(3, "0").slice(0, 3)}${hours}:${minutes}`);
  return new Date(`${day}T00:00Z`).getUTCDate() !== Number(day!.slice(-2)) || Number.isNaN(instant)
    ? undefined
    : instant;
}

test("agrees with the engine on near misses", () => {
  const texts = nearMisses(
    ACCEPTED.slice(0, -2).map(([text]) => text),
    "0123456789-+:.,TtZz x",
  );
  fc.assert(
    fc.property(texts, (text) => readIsoDate(text)?.getTime() === readWithTheEngine(text)),
    seeded(10_000),
  );
});

test("agrees with the engine on each one-character change to the toISOString form", () => {
  const canonical = "2024-02-29T23:59:09.120Z";
  for (let at = 0; at < canonical.length; at++) {
    for (const character of "0123456789/:-+.,tz \0\u0130") {
      const text = canonical.slice(0, at) + character + canonical.slice(at + 1);
      expect(readIsoDate(text)?.getTime(), text).toBe(readWithTheEngine(text));
    }
  }
});
