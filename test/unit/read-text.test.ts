import fc from "fast-check";
import { expect, test } from "vitest";
import * as yaml from "yaml";
import { findJsonFault } from "../../runtime/text/json-fault.js";
import { readText } from "../../runtime/text/read-text.js";
import { nearMisses, seeded } from "./fuzz.js";
import { ENCODINGS, onlyIssue, OTHER_ENCODINGS } from "./helpers.js";

test.each(Object.entries(ENCODINGS))("reads %s", (_, encode) => {
  expect(readText(encode('{"a":\r\n"é😀\ufffd"}'))).toMatchObject({ ok: true, value: { a: "é😀\ufffd" } });
  expect(readText(encode("1"))).toMatchObject({ ok: true, value: 1 });
});

test("skips a byte-order mark in a string", () =>
  expect(readText("\ufeff[1]")).toMatchObject({ ok: true, value: [1] }));

test.each([
  ["", 1, 1, "the text is empty"],
  ['{\r\n  "a": 1,\r\n}', 2, 9, "a trailing comma is not allowed"],
  ["[1,]", 1, 3, "a trailing comma is not allowed"],
  ["{\n  // hunter2\n}", 2, 3, "comments are not allowed"],
  ["{'hunter2': 1}", 1, 2, "strings take double quotes, not single quotes"],
  ["{hunter2: 1}", 1, 2, "expected a key in double quotes, got other text"],
  ['{"a" 1}', 1, 6, 'expected ":", got other text'],
  ["[1\r2]", 2, 1, 'expected "," or "]", got other text'],
  ['{"a": [1}', 1, 9, 'expected "," or "]", got "}"'],
  ['{"a":', 1, 6, "expected a value, got the end of the text"],
  ['["hunter2', 1, 2, "a string is never closed"],
  ['"a\nb"', 1, 3, "line break in a string"],
  ['"C:\\Users"', 1, 4, "bad escape in a string; write a backslash as \\\\"],
  ["[NaN]", 1, 2, "JSON has no NaN or Infinity"],
  ["```json\n1\n```", 1, 1, "a Markdown code fence is not JSON"],
  ["[01]", 1, 2, "malformed number"],
  ["[\u00a01]", 1, 2, "expected a value, got U+00A0"],
  ["{}\n{}", 2, 1, 'expected nothing after the value, got "{"'],
])("explains %j", (text, line, column, cause) => {
  const message = `invalid JSON at line ${line}, column ${column}: ${cause}`;
  expect(onlyIssue(readText(text))).toMatchObject({
    code: "invalid_syntax",
    path: [],
    message,
    params: { line, column },
  });
});

test("locates a fault at any depth and after any length", () => {
  expect(onlyIssue(readText("[".repeat(100_000))).params).toEqual({ line: 1, column: 100_001 });
  expect(onlyIssue(readText(`["${"a\\n".repeat(1_000_000)}",]`)).params).toEqual({ line: 1, column: 3_000_004 });
});

test("finds a fault exactly where JSON.parse refuses, and never past the engine's position", () => {
  const samples = ['{"a": [1, -2.5e+3, true], "b\\u00e9\\n": {}, "": [[], null]}', "[0,{}]", '"x"', "10"];
  const property = fc.property(nearMisses(samples, "{}[]\":,\\ \n01.e-+tu/'\0é"), (text) => {
    const fault = findJsonFault(text);
    try {
      JSON.parse(text);
    } catch (error) {
      return fault !== undefined && fault.offset <= Number(/position (\d+)/.exec(String(error))?.[1] ?? text.length);
    }
    return fault === undefined;
  });
  fc.assert(property, seeded(10_000));
});

test("gives the position of invalid bytes", () => {
  const legacy = Buffer.concat([Buffer.from('["😀",\n'), Buffer.from('"café"]', "latin1")]);
  expect(onlyIssue(readText(legacy))).toMatchObject({ code: "invalid_syntax", params: { line: 2, column: 5 } });
  expect(readText(Buffer.from('"é"'))).toMatchObject({ ok: true, value: "é" });
});

test.each(Object.entries(OTHER_ENCODINGS))("says to save %s as UTF-8", (name, encode) => {
  for (const text of name === "Latin-1" ? ['["é"]'] : ['["é"]', "[1]"])
    for (const format of [undefined, yaml])
      expect(onlyIssue(readText(encode(text), { format })).message).toContain("save it as UTF-8");
});

test("any bytes give a value or an issue", () => {
  const bytes = fc.array(fc.constantFrom(0, 10, 34, 49, 0xbb, 0xbd, 0xbf, 0xd8, 0xdc, 0xef, 0xf0, 0xfd, 0xfe, 0xff));
  fc.assert(
    fc.property(bytes, (list) => typeof readText(Uint8Array.from(list)).ok === "boolean"),
    seeded(5000),
  );
});

test("maxBytes counts UTF-8 bytes", () => {
  for (const input of ['"é€😀"', Buffer.from('"é€😀"')]) {
    expect(readText(input, { maxBytes: 11 }).ok).toBe(true);
    expect(onlyIssue(readText(input, { maxBytes: 10 }))).toMatchObject({ code: "too_long", params: { maxBytes: 10 } });
  }
});

test.each([undefined, null, 5, {}, new Uint16Array(1)])("refuses %j as input", (input) => {
  expect(onlyIssue(readText(input as never)).code).toBe("invalid_type");
});

test("takes another format, and keeps the source out of its errors", () => {
  expect(readText(Buffer.from("\ufeffa: 1"), { format: yaml })).toMatchObject({ ok: true, value: { a: 1 } });
  expect(onlyIssue(readText("a: hunter2\na: 2", { format: yaml }))).toMatchObject({
    message: "invalid syntax at line 2, column 1: Map keys must be unique",
    params: { line: 2, column: 1 },
  });
  for (const format of [yaml, JSON])
    expect(JSON.stringify(onlyIssue(readText("*hunter2", { format })))).not.toContain("hunter2");
});

test.each([
  ['# app\n\n[server]\nhost = "hunter2"', "TOML"],
  ['[[users]]\r\nname = "hunter2"', "TOML"],
  ['title = "hunter2"', "TOML or an env file"],
  ["# keys\nAPI_KEY=hunter2", "an env file"],
  ["export token=hunter2", "an env file"],
  ["name,password\nada,hunter2", "CSV"],
  ['"name";"password"\n"a;b";"hunter2"', "CSV"],
])("points to the format option for %j", (text, name) => {
  const { message } = onlyIssue(readText(text));
  expect(message).toContain(`: this looks like ${name}: give parse() a parser for it in the "format" option`);
  expect(message).not.toContain("hunter2");
});

test.each(["[1,2]\n[3,4]", '"a": 1,\n"b": 2,', "[1]\n[2]", "Not found", "a=1&b=2", "YWJjZA==", "<p>a,b\nc,d"])(
  "sees no other format in %j",
  (text) => {
    expect(onlyIssue(readText(text)).message).not.toContain("format");
  },
);

test("explains a placeholder that another format's parser stumbles on", () => {
  expect(onlyIssue(readText("a: 1\nimage: {{ name }}/app", { format: yaml })).message).toContain("placeholder");
});

test("shows no word of the text, however a parser quotes it", () => {
  for (const message of [
    "Unexpected hunter",
    "hunter: unknown",
    "Bad token <hunter>",
    "Bad escape \\h",
    "near HUNTER.",
  ]) {
    const format = {
      parse() {
        throw new Error(message);
      },
    };
    expect(onlyIssue(readText("key = \\hunter", { format })).message).not.toMatch(/hunter|\\h/i);
  }
});
