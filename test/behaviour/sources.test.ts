import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { map, mapEach, parse, tryMap, tryParse, type Min, type Result } from "typemold";
import { formatIssues, issuesByPath } from "typemold/messages";
import { fromFile } from "typemold/node";
import { fromForm, fromJsonLines } from "typemold/sources";
import { describe, expect, onTestFinished, test } from "vitest";
import * as yaml from "yaml";
import { faults, messages } from "../support/results.js";
import { ENCODINGS } from "../unit/helpers.js";

interface Visit {
  name: string;
  at: Date;
}

const TEXT = '{"name":"Zoë 😀","at":"2025-03-01"}';
const VISIT = { name: "Zoë 😀", at: new Date("2025-03-01") };

async function collect(results: AsyncIterable<Result<unknown>>) {
  const all = [];
  for await (const result of results) all.push(result);
  return all;
}

test.each(Object.entries(ENCODINGS))("text, lines and files in %s give the same value", async (_, encode) => {
  expect(parse<Visit>(encode(TEXT))).toEqual(VISIT);

  const lines = fromJsonLines(encode(`${TEXT}\r\n\r\n${TEXT}`));
  expect(await collect(mapEach<Visit>(lines))).toEqual(Array(2).fill({ ok: true, value: VISIT }));

  const folder = mkdtempSync(join(tmpdir(), "typemold-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries({ "a.json": TEXT, "a.YML": "name: Zoë 😀\r\n\r\nat: 2025-03-01" })) {
    writeFileSync(join(folder, name), encode(text));
    expect(map<Visit>(fromFile(join(folder, name)))).toEqual(VISIT);
  }
});

describe("parse", () => {
  test("names invalid bytes, and locates bad JSON", () => {
    const legacy = tryParse<string>(Buffer.from('"Zoë"', "latin1"));
    expect([faults(legacy), ...messages(legacy)]).toEqual(["invalid_syntax", expect.stringContaining("UTF-8")]);
    expect(tryParse<number[]>("[1,\n 2 3]")).toMatchObject({
      issues: [{ code: "invalid_syntax", params: { line: 2, column: 4 } }],
    });
  });

  test("takes the yaml package as a format", () => {
    expect(parse<Visit>("name: Zoë 😀\nat: 2025-03-01", { format: yaml })).toEqual(VISIT);
    expect(faults(tryParse<Visit>("name: [", { format: yaml }))).toBe("invalid_syntax");
  });
});

describe("mapEach", () => {
  test("lets a broken, unfit or long line fail alone, under its position", async () => {
    const lines = fromJsonLines(`{"n":1}\n\n{"n":\n{"n":"x"}\n{"n":${"1".repeat(20)}}\n{"n":2}`);
    const results = await collect(mapEach<{ n: number }>(lines, { maxBytes: 16 }));
    expect(results.map(faults)).toEqual(["ok", "invalid_syntax 1", "invalid_type 2.n", "too_long 3", "ok"]);
  });

  test("reads no further than asked, and closes the source on an early exit", async () => {
    const source = { read: 0, isClosed: false };
    function* numbers() {
      try {
        for (;;) yield ++source.read;
      } finally {
        source.isClosed = true;
      }
    }
    for await (const result of mapEach<number>(numbers())) if (result.ok && result.value === 2) break;
    expect(source).toEqual({ read: 2, isClosed: true });
  });
});

test("a form maps with every spelling of a key", () => {
  type Search = { tags: string[]; ids: number[]; page: { size: number; last: boolean }; rows: { n: number }[] };
  const query = new URLSearchParams("tags=a&tags=b&ids[]=1&page[size]=20&page.last=on&rows[0][n]=3");
  const data = new FormData();
  for (const [key, value] of query) data.append(key, value);
  for (const form of [query, data]) {
    expect(map<Search>(fromForm(form), { coerce: true })).toEqual({
      tags: ["a", "b"],
      ids: [1],
      page: { size: 20, last: true },
      rows: [{ n: 3 }],
    });
  }
});

test("the issues of a real mapper can be translated, reworded and grouped", () => {
  const result = tryMap<{ age: number & Min<18>; name: string }>({ age: 3 });
  const issues = result.ok ? [] : result.issues;
  const translated = ["en", "fr", "de", "es"].map((locale) => formatIssues(issues, { locale })[0]?.message);
  expect(translated).toEqual(Array(4).fill(expect.stringContaining("18")));
  expect(new Set(translated).size).toBe(4);
  const reworded = formatIssues(issues, { messages: { too_small: "{received} is under {limit}", default: "no" } });
  expect(issuesByPath(reworded)).toEqual({ age: ["3 is under 18"], name: ["no"] });
});
