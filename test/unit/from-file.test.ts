import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import * as yaml from "yaml";
import { fromFile } from "../../extras/node/index.js";
import { readText } from "../../runtime/text/read-text.js";
import { attempt, ENCODINGS, onlyIssue } from "./helpers.js";

const folder = mkdtempSync(join(tmpdir(), "typemold-"));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test.each(Object.entries(ENCODINGS))("reads %s", (_, encode) => {
  expect(fromFile(save("a.JSON", encode('\r\n{"city": "Zürich"}')))).toEqual({ city: "Zürich" });
  expect(fromFile(save("a.YML", encode("\r\ncity: Zürich\r\nzip: 8001\rok: true")))).toEqual({
    city: "Zürich",
    zip: 8001,
    ok: true,
  });
});

test("takes file URLs", () => {
  const url = pathToFileURL(save("a b.yaml", "- 1"));
  expect([fromFile(url), fromFile(url.href)]).toEqual([[1], [1]]);
});

test("YAML keys are text, merges apply, and __proto__ is data", () => {
  const data = fromFile(save("a.yaml", "---\nbase: &b { x: 1 }\n1.10: { <<: *b, y: no }\n__proto__: { z: 1 }\n---\n"));
  expect(JSON.stringify(data)).toBe('{"base":{"x":1},"1.10":{"x":1,"y":"no"},"__proto__":{"z":1}}');
});

const levels = (line: (level: number) => string) => Array.from({ length: 12 }, (_, level) => line(level)).join("\n");

test.each<[string, string | Uint8Array, string, number | undefined]>([
  ["empty.json", "", "the file is empty", 1],
  ["empty.yaml", "\n", "the file is empty", 1],
  ["comments.yaml", "# nothing\n", "the file is empty", 1],
  ["comma.json", "[\n1,\n]", "trailing comma", 2],
  ["comment.json", "[\n// one\n1]", "comments", 2],
  ["legacy.yaml", Buffer.from("a: 1\nb: Zürich", "latin1"), "save it as UTF-8", 2],
  ["tabs.yaml", "a:\n\tb: 1", "Tabs", 2],
  ["twice.yaml", "a: 1\na: 2", "repeated", 2],
  ["tag.yaml", "a: 1\nb: !env HOME", "tag", 2],
  ["alias.yaml", "a: 1\nb: *.ts", "no anchor", 2],
  ["cycle.yaml", "a: &a\n  b: *a", "its own anchor", 2],
  ["two.yaml", "a: 1\n---\nb: 2", "second document", 2],
  ["deep.yaml", "[".repeat(100_000), "nested", 1],
  ["deep-block.yaml", "- ".repeat(100_000), "nested", 1],
  ["bomb.yaml", `a0: &a0 [x]\n${levels((n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}`, "aliases repeat", 7],
  [
    "merge-bomb.yaml",
    `a0: &a0 { x: 1 }\n${levels((n) => `a${n + 1}: &a${n + 1} { <<: [${`*a${n},`.repeat(9)}] }`)}`,
    "aliases repeat",
    7,
  ],
  [
    "empty-bomb.yaml",
    `a0: &a0 {}\n${levels((n) => `a${n + 1}: &a${n + 1} { <<: [${`*a${n},`.repeat(9)}] }`)}`,
    "aliases repeat",
    7,
  ],
  ["template.yaml", "a: 1\nb: {{ name }}", "placeholder has not been filled in", 2],
  ["template-part.yaml", "a: 1\nb:\n  - {{ .Values.image }}:latest", "placeholder has not been filled in", 3],
  ["toml.yaml", "[server]\nport = 80", 'TOML: give parse() a parser for it in the "format" option', 2],
  ["env.yaml", "PORT=80\nHOST=a", "an env file", 1],
  ["csv.json", "a,b\n1,2", "CSV", 1],
  ["fenced.yaml", "```yaml\na: 1\n```", "Markdown code fence", 1],
  ["pasted.yaml", "a:\u00a01\nb: 2", "no-break space", 1],
  ["pasted-indent.yaml", "a:\n\u00a0\u00a0b: 2", "no-break space", 2],
  ["a.toml", "a = 1", ".json, .yaml or .yml", undefined],
])("names the cause, file and line for %s", (name, content, cause, line) => {
  const file = save(name, content);
  const { message, params } = onlyIssue(attempt(() => fromFile(file)));
  expect(message.startsWith(`${file}: `)).toBe(true);
  expect(message.slice(file.length)).toContain(cause);
  expect([params?.file, params?.line]).toEqual([file, line]);
});

test("reads YAML nested to the limit", () => {
  const text = `${"[".repeat(512)}1${"]".repeat(512)}`;
  expect(JSON.stringify(fromFile(save("limit.yaml", text)))).toBe(text);
});

test("a missing or oversized file is an issue", () => {
  expect(onlyIssue(attempt(() => fromFile(join(folder, "none.json"))))).toMatchObject({
    code: "unreadable_file",
    params: { reason: "ENOENT" },
  });
  expect(onlyIssue(attempt(() => fromFile(save("big.json", "[1, 2]"), { maxBytes: 5 }))).code).toBe("too_long");
});

test("YAML has limits of its own, which maxBytes replaces", () => {
  const long = save("long.yaml", `a: 1 #${"x".repeat(2 ** 21)}`);
  expect(onlyIssue(attempt(() => fromFile(long)))).toMatchObject({ code: "too_long", params: { maxBytes: 2 ** 21 } });
  const dense = save("dense.yaml", `a: 1${"\n".repeat(250_000)}`);
  expect(onlyIssue(attempt(() => fromFile(dense)))).toMatchObject({ code: "too_long", params: { maxTokens: 250_000 } });
  for (const file of [long, dense]) expect(fromFile(file, { maxBytes: 2 ** 22 })).toEqual({ a: 1 });
});

test("no syntax error shows any of a value", () => {
  const starts = [
    "",
    "!",
    "!!",
    "!a!",
    "!<",
    "*",
    "&a &",
    "|",
    ">",
    "@",
    "`",
    "%",
    '"',
    "'",
    '"\\',
    '"\\x',
    '"\\U',
    "[",
    "{",
    "]",
    "}",
    ", ",
    "- ",
    "? ",
    "a: ",
    "!!int ",
    "!!binary ",
    "!!timestamp ",
  ];
  const said = starts.flatMap((start) =>
    [`a: ${start}ЖЖЖЖ\nb: 1`, `a: ${start}ЖЖЖЖ"\nb: 1`, `${start}ЖЖЖЖ\n---\nb: 1`, `{"a": ${start}ЖЖЖЖ}`].flatMap(
      (text) =>
        [
          attempt(() => fromFile(save("secret.yaml", text))),
          attempt(() => fromFile(save("secret.json", text))),
          readText(text, { format: { parse: (it) => yaml.parse(it, { logLevel: "error" }) } }),
          readText(text, { format: JSON }),
        ].flatMap((result) => (result.ok ? [] : result.issues)),
    ),
  );
  expect(said.length).toBeGreaterThan(300);
  expect(said.filter((issue) => /ж|[@`%]/i.test(issue.message.replace(folder, "") + issue.received))).toEqual([]);
});

test("an alias may be a key, which is text like any other", () => {
  const read = (text: string) => attempt(() => fromFile(save("keys.yaml", text)));
  expect(read("a: &x 1.10\nb: { *x : 1 }\n&k c: 2\nd:\n  ? *k\n  : *x")).toEqual({
    ok: true,
    value: { a: 1.1, b: { "1.10": 1 }, c: 2, d: { c: 1.1 } },
  });
  expect(onlyIssue(read("a: &x a\n*x : 1")).message).toContain("line 2, column 1: a key is repeated");
  expect(onlyIssue(read("a: &x [1]\n*x : 1")).message).toContain("a key is not plain text");
  expect(onlyIssue(read("*x : 1")).message).toContain("no anchor");
});

test.each<[string, (levels: number) => string]>([
  ["empty lists", (levels) => "[".repeat(levels) + "]".repeat(levels)],
  ["block lists", (levels) => `${"- ".repeat(levels)}1`],
  ["pairs in lists", (levels) => `${"[a: ".repeat(256)}${levels > 512 ? "[]" : "1"}${"]".repeat(256)}`],
  ["aliases", (levels) => `- &a ${"[".repeat(300)}${"]".repeat(300)}\n- ${"- ".repeat(levels - 301)}*a`],
])("YAML has 512 levels of %s and no more", (_, nest) => {
  expect(fromFile(save("levels.yaml", nest(512)))).toBeInstanceOf(Array);
  expect(onlyIssue(attempt(() => fromFile(save("levels.yaml", nest(513))))).code).toBe("too_deep");
});

test("digits with a leading zero are text, unless the file says which number they are", () => {
  expect(fromFile(save("zeros.yaml", "[007, -08, 01.5, 0, 0.5, 0o17, !!int 010]"))).toEqual([
    "007",
    "-08",
    "01.5",
    0,
    0.5,
    15,
    10,
  ]);
  expect(fromFile(save("zeros.yaml", "%YAML 1.1\n---\n[010]"))).toEqual([8]);
});
