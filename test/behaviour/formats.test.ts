import { jsonSchema, mapper, stringify, tryMap, type Format } from "typemold";
import { expect, onTestFinished, test, vi } from "vitest";
import { accepted, messages } from "../support/results.js";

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

test.each([
  [
    mapper<string & Format<"http-url">>(),
    jsonSchema<string & Format<"http-url">>(),
    ["HTTP://a.org", "https://malmö.se/ü?q[]={1}|%#a#b", "http://u:p@[::1]:80/"],
    [
      "ftp://a.org",
      "http:a.org",
      "http:///a",
      "https://a.org/a b",
      "https://a.org\n",
      "http://a:b",
      "http://a\\@b",
      "http://a/\0",
    ],
  ],
  [
    mapper<string & Format<"local-time">>(),
    jsonSchema<string & Format<"local-time">>(),
    ["00:00", "23:59:59", "08:05:09.250"],
    ["24:00", "8:05", "08:05Z", "08:05:60", "08:05.5", "08:05\n"],
  ],
  [
    mapper<string & Format<"local-date-time">>(),
    jsonSchema<string & Format<"local-date-time">>(),
    ["2024-02-29T08:05", "2024-02-29 08:05:09.5"],
    ["2025-02-29T08:05", "2024-02-29", "2024-02-29T08:05Z", "2024-02-29T08:05+01:00"],
  ],
  [
    mapper<string & Format<"duration">>(),
    jsonSchema<string & Format<"duration">>(),
    ["P1Y2M3DT4H5M6S", "PT1H30S", "PT0.5S", "P2W", "P0D"],
    ["P", "PT", "P1", "P1DT", "P1H", "P1D1Y", "P1W1D", "1h30m"],
  ],
])("a format that JSON Schema lacks, and its pattern: %#", (format, { pattern }, good, bad) => {
  expect(accepted(format, [...good, ...bad])).toEqual(good);
  expect(good.filter((text) => new RegExp(pattern as string, "u").test(text))).toEqual(good);
  expect(bad[1]).not.toMatch(new RegExp(pattern as string, "u"));
});

test("a union of formats names each", () => {
  expect(messages(tryMap<(string & Format<"ipv4">) | (string & Format<"ipv6">)>("x"))[0]).toMatch(
    /^expected string \(ipv4\) \| string \(ipv6\); the closest is string \(ipv4\)/,
  );
});
