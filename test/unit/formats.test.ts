import { fullFormats, type FormatName } from "ajv-formats/dist/formats.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as formats from "../../runtime/values/formats.js";
import { nearMisses, seeded } from "./fuzz.js";

function ajvAccepts(name: FormatName, text: string): boolean {
  const format = fullFormats[name];
  const check = typeof format === "object" && "validate" in format ? format.validate : format;
  return check instanceof RegExp ? check.test(text) : (check as (text: string) => boolean)(text);
}

interface Case {
  name: FormatName;
  check: (text: string) => boolean;
  samples: string[];
  alphabet: string;
  /** Text that Ajv may accept although the RFC does not. */
  ajvIsLax?: RegExp;
  /** Text that Ajv refuses although the RFC may not. */
  ajvIsStrict?: RegExp;
}

const label = "a".repeat(63);
const CASES: Case[] = [
  {
    name: "email",
    check: formats.isEmail,
    samples: ["a@b.c", "a-.b+c@x-y.example.org", "o'n_e@1.2"],
    alphabet: 'a1.-@_ é"\n',
  },
  {
    name: "uri",
    check: formats.isUrl,
    samples: [
      "https://u:p@a.org:80/p%20q?x=/?#f",
      "a:b",
      "file:///a",
      "h://[::1.2.3.4]:1/",
      "h://[v1.a]",
      "urn:a:b",
      "h:/a",
      "h://",
    ],
    alphabet: "a1:/?#[]@%. é\\|\n+",
    ajvIsLax: /^[^:]*:(\/\/[^/?#]*(@[^/?#]*@|:[^/?#]*[^\d/?#])|\/[^/]*\[)/,
    ajvIsStrict: /^[^:]*:[?#]/,
  },
  {
    name: "uuid",
    check: formats.isUuid,
    samples: ["123e4567-E89b-12d3-a456-426614174000", "00000000-0000-0000-0000-000000000000"],
    alphabet: "0aFg-\n",
  },
  { name: "date", check: formats.isDate, samples: ["2024-02-29", "2000-02-29", "0000-12-31"], alphabet: "01239-T\n" },
  {
    name: "time",
    check: formats.isTime,
    samples: ["08:05:09Z", "23:59:60z", "15:59:60.5-08:00", "00:29:60+00:30", "10:00:00+23:00"],
    alphabet: "0234569:.+-Z\n",
    ajvIsLax: /^(2[4-9]|[3-9]|..:[6-9])|[+-]\d\d(\d\d)?$/,
  },
  {
    name: "date-time",
    check: formats.isDateTime,
    samples: ["2024-02-29T08:05:09.123Z", "2016-12-31 23:59:60z", "2025-06-30t10:00:00+02:00"],
    alphabet: "0234569:.+-ZT \n",
    ajvIsLax: /^.{10}(\n|.(2[4-9]|[3-9]|..:[6-9]))|:.*[+-]\d\d(\d\d)?$/,
  },
  { name: "ipv4", check: formats.isIpv4, samples: ["0.0.0.0", "255.249.199.10"], alphabet: "01256. \n" },
  {
    name: "ipv6",
    check: formats.isIpv6,
    samples: [
      "::",
      "::1",
      "1:2:3:4:5:6:7:8",
      "1:2:3:4:5:6:7::",
      "Fe80::a:b",
      "::ffff:1.2.3.4",
      "1:2:3:4:5:6:1.2.3.4",
      "1:2:3:4:5::1.2.3.4",
    ],
    alphabet: "01fg::.%\n",
  },
  {
    name: "hostname",
    check: formats.isHostname,
    samples: ["a", "a-b.c.", `${label}.org`, `${label}.${label}.${label}.${label.slice(2)}`],
    alphabet: "a1-._é\n",
  },
];

describe.each(CASES)("$name", ({ name, check, samples, alphabet, ajvIsLax, ajvIsStrict }) => {
  test("accepts the samples", () => expect(samples.filter((text) => !check(text))).toEqual([]));

  test("agrees with ajv-formats", () => {
    const texts = fc.oneof(
      { weight: 5, arbitrary: nearMisses(samples, alphabet) },
      fc.string({ unit: fc.constantFrom(...alphabet) }),
    );
    const property = fc.property(texts, (text) =>
      check(text)
        ? ajvAccepts(name, text) || ajvIsStrict?.test(text) === true
        : !ajvAccepts(name, text) || ajvIsLax?.test(text) === true,
    );
    fc.assert(property, seeded(10_000));
  });
});

test("agrees with ajv-formats on generated addresses", () => {
  fc.assert(fc.property(fc.emailAddress(), formats.isEmail), seeded(300));
  fc.assert(
    fc.property(fc.ipV6(), (text) => formats.isIpv6(text) === ajvAccepts("ipv6", text)),
    seeded(300),
  );
  fc.assert(fc.property(fc.webUrl({ withFragments: true, withQueryParameters: true }), formats.isUrl), seeded(300));
});

test.each<[FormatName, string]>([
  ["uri", "http://example.org:port/"],
  ["uri", "http://a@b@example.org/"],
  ["uri", "http:/[::1]"],
  ["uri", "http://[::01.2.3.4]"],
  ["uuid", "urn:uuid:00000000-0000-0000-0000-000000000000"],
  ["time", "24:59:00+01:00"],
  ["time", "08:00:00+01"],
  ["time", "08:00:00-0130"],
  ["date-time", "2025-03-01T08:00:00-01"],
  ["date-time", "2025-03-01T08:00:00+0130"],
  ["date-time", "2025-03-01\n08:00:00Z"],
])("follows the RFC where Ajv does not: %s %j", (name, text) => {
  expect(ajvAccepts(name, text)).toBe(true);
  expect(CASES.find((entry) => entry.name === name)!.check(text)).toBe(false);
});

test("a URI needs no path before its query or fragment", () => {
  expect(["mailto:?subject=Hi", "about:#top", "a:?b#c"].every(formats.isUrl)).toBe(true);
  expect(["https:", "a:?b c", "a:?[b]", "a:#b#c", "?b"].filter(formats.isUrl)).toEqual([]);
});

test("time zones are IANA names", () => {
  const names = ["UTC", "GB", "Europe/Paris", "europe/paris", "Asia/Kolkata", "Etc/GMT+5", "America/Argentina/Salta"];
  expect(names.filter((name) => !formats.isTimezone(name))).toEqual([]);
  expect(["", "Z", "IST", "+01:00", "Mars/Olympus", "Europe/Paris "].filter(formats.isTimezone)).toEqual([]);
});

test.each([
  ["", "a"],
  ["", "a."],
  ["", "-."],
  ["a@", "a-"],
  ["a@", "a."],
  ["", "a@"],
  ["h://", "a:"],
  ["h://", "1"],
  ["h://[v", "1"],
  ["h:", "/a"],
  ["P", "1"],
  ["h:", "%20"],
  ["10:00:00.", "1"],
  ["2025-03-01T10:00:00.", "1"],
])("refuses 10 MB of %j then %j repeated", (start, unit) => {
  const text = `${start}${unit.repeat(10_000_000 / unit.length)}[`;
  for (const check of Object.values(formats).filter((it) => typeof it === "function")) expect(check(text)).toBe(false);
});
