import fc from "fast-check";
import { expect, test } from "vitest";
import { fromForm } from "../../runtime/sources/index.js";
import { seeded } from "./fuzz.js";
import { attempt, onlyIssue } from "./helpers.js";

const read = (query: string) => fromForm(new URLSearchParams(query));

test.each([
  ["a=1&b=", { a: "1", b: "" }],
  ["a=1&a=2", { a: ["1", "2"] }],
  ["a[]=1", { a: ["1"] }],
  ["a[]=1&a=2", { a: ["1", "2"] }],
  ["a[b]=1&a.c=2&a[d.e]=3", { a: { b: "1", c: "2", "d.e": "3" } }],
  ["a[1].x=2&a.0.x=1&a[0][y][]=3", { a: [{ x: "1", y: ["3"] }, { x: "2" }] }],
  ["a[2]=x", { a: [undefined, undefined, "x"] }],
  ["a[01]=x&7=y", { a: { "01": "x" }, 7: "y" }],
  ["a[b=1&.c=2&d..e=3&=4", { "a[b": "1", ".c": "2", "d..e": "3", "": "4" }],
])("reads %s", (query, expected) => expect(read(query)).toStrictEqual(expected));

test("passes files on, and leaves out a file input with nothing chosen", () => {
  const form = new FormData();
  form.append("photo", new File(["x"], "a.png"));
  form.append("other", new File([], ""));
  expect(fromForm(form)).toStrictEqual({ photo: form.get("photo") });
});

test("keys cannot reach a prototype", () => {
  const data = read("__proto__[x]=1&constructor.prototype.x=2&a[__proto__][x]=3&toString=4");
  expect(JSON.stringify(data)).toBe(
    '{"__proto__":{"x":"1"},"constructor":{"prototype":{"x":"2"}},"a":{"__proto__":{"x":"3"}},"toString":"4"}',
  );
  expect(data.x).toBeUndefined();
});

test.each([
  ["a huge index", "a[999999999]=1", "too_big"],
  ["an endless index", `a[${"9".repeat(400)}]=1`, "too_big"],
  ["many gaps", "b[600]=1&a[600]=1", "too_big"],
  ["deep nesting", `a${"[b]".repeat(100_000)}=1`, "too_deep"],
  ["a value and then fields", "a=1&a[b]=2", "duplicate_key"],
  ["fields and then a value", "a.b=1&a=2", "duplicate_key"],
  ["numbered and named fields", "a[0]=1&a[b]=2", "duplicate_key"],
  ["an item without an index", "a[][b]=1", "invalid_syntax"],
])("refuses %s", (_, query, code) =>
  expect(onlyIssue(attempt(() => read(query)))).toMatchObject({ code, path: ["a"] }),
);

test("a long list without gaps is fine", () => {
  expect(fromForm(Array.from({ length: 5000 }, (_, index) => [`a[${index}]`, "x"] as const)).a).toHaveLength(5000);
});

test("any keys give data with every value in it, or a MappingError", () => {
  const key = fc.string({
    unit: fc.constantFrom("a", "[", "]", ".", "0", "[]", "[1]", "[a]", "__proto__", "constructor", "length"),
    maxLength: 5,
  });
  const property = fc.property(fc.array(key, { maxLength: 5 }), (keys) => {
    const result = attempt(() => fromForm(keys.map((name) => [name, "VALUE"] as const)));
    return !result.ok || JSON.stringify(result.value).split("VALUE").length === keys.length + 1;
  });
  fc.assert(property, seeded(5000));
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test("a form has at most 100,000 objects and lists, and 256 very long names of one length", () => {
  const rows = (count: number) => Array.from({ length: count }, (_, n) => [`row${n}.a[0]`, ""] as const);
  expect(Object.keys(fromForm(rows(50_000)))).toHaveLength(50_000);
  expect(onlyIssue(attempt(() => fromForm(rows(50_001))))).toMatchObject({ code: "too_big", params: { max: 100_000 } });
  const names = Array.from({ length: 257 }, (_, n) => [`${n}`.padEnd(16_384, "x"), ""] as const);
  expect(onlyIssue(attempt(() => fromForm(names)))).toMatchObject({ code: "too_big", params: { max: 256 } });
});
