import { mapper, stringify, type Format } from "typemold";
import { expect, onTestFinished, test, vi } from "vitest";
import { accepted } from "../support/results.js";

const FORMATS = [
  ["ada@example.org", mapper<string & Format<"email">>()],
  ["https://example.org/a", mapper<string & Format<"url">>()],
  ["123e4567-e89b-12d3-a456-42661417400a", mapper<string & Format<"uuid">>()],
  ["2024-02-29", mapper<string & Format<"date">>()],
  ["08:05:09Z", mapper<string & Format<"time">>()],
  ["2024-02-29T08:05:09Z", mapper<string & Format<"date-time">>()],
  ["192.0.2.1", mapper<string & Format<"ipv4">>()],
  ["::1", mapper<string & Format<"ipv6">>()],
  ["Europe/Paris", mapper<string & Format<"timezone">>()],
] as const;

test.each(FORMATS)("each format is told from the others: %s", (sample, format) => {
  const samples = FORMATS.map(([text]) => text);
  expect(accepted(format, samples)).toEqual([sample]);
});

// Several of the samples above are host names too.
test("hostname", () => {
  expect(accepted(mapper<string & Format<"hostname">>(), ["example.org", "a_b", "-a.org"])).toEqual(["example.org"]);
});

test.each([
  ["America/Sao_Paulo", 180],
  ["Asia/Kolkata", -330],
])("every form of a date means the same in %s", (zone, offset) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  const date = new Date(Date.UTC(2025, 2, 1));
  expect(date.getTimezoneOffset()).toBe(offset);

  const times = ["", "T00:00", "t00:00:00z", " 00:00:00.000Z", "T02:00+02:00", "T05:30+0530", "T02:00+02"];
  const texts = [...times.map((time) => `2025-03-01${time}`), "2025-02-28T21:00-03:00", "01.03.2025 00:00"];
  expect(texts.map(mapper<Date>({ dates: ["iso", "dd.MM.yyyy HH:mm"] }).map)).toEqual(texts.map(() => date));
  expect(stringify<Date>(date, { dates: "MMM d, yyyy HH:mm" })).toBe('"Mar 1, 2025 00:00"');
});
