import { is, jsonSchema, map, parse, serialize, tryMap, tryParse } from "typemold";
import type * as t from "typemold";
import { expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

type Name = string & t.MinLength<2> & t.MaxLength<3> & t.Trim;
type Lower = string & t.ToLowerCase;

test("text is tidied before its constraints, in any container", () => {
  expect(map<Name>("  abc  ")).toBe("abc");
  expect(faults(tryMap<Name>(" a "))).toBe("too_small");
  expect(faults(tryMap<{ a: Name; b: Name; c: Name | null }>({ a: 1, c: 1 }))).toBe(
    "invalid_type a, missing_key b, invalid_type c",
  );
  type All = { a?: Name; b: [Name, ...Name[]]; c: Set<Lower>; d: Map<Lower, Name | number>; e: t.Separated<Name[]> };
  expect(map<All>({ a: " ab", b: [" ab", "cd "], c: ["A", "a"], d: { K: " ab" }, e: "ab , cd" })).toEqual({
    a: "ab",
    b: ["ab", "cd"],
    c: new Set(["a"]),
    d: new Map([["k", "ab"]]),
    e: ["ab", "cd"],
  });
  expect(faults(tryMap<Lower[] & t.Unique>(["a", "A"]))).toBe("not_unique");
});

test("keys are tidied, and two that become one are an issue", () => {
  expect(map<Record<Lower, number>>({ A: 1, __PROTO__: 2 })).toEqual(JSON.parse('{"a":1,"__proto__":2}'));
  expect(faults(tryMap<Record<Lower, number>>({ A: 1, a: 2 }))).toBe("duplicate_key a");
  expect(faults(tryMap<{ id?: 1; [key: Lower]: number | undefined }>({ ID: 2 }))).toBe("duplicate_key ID");
  expect(map<t.KeyedBy<Map<Lower, { id: string }>, "id">>([{ id: "A" }])).toEqual(new Map([["a", { id: "A" }]]));
});

test("literals, templates and tags see the tidy text", () => {
  type Code = ("EUR" | "USD") & t.ToUpperCase & t.Trim;
  expect(map<Code[]>([" eur", "Usd"])).toEqual(["EUR", "USD"]);
  expect(faults(tryMap<Code>("nok"))).toBe("invalid_value");
  expect(map<`id-${number}` & t.ToLowerCase>("ID-1")).toBe("id-1");
  type Pet = { kind: "cat" & t.ToLowerCase; lives: number } | { kind: "dog" & t.ToLowerCase };
  expect(map<Pet[]>([{ kind: "CAT", lives: 9 }, { kind: "Dog" }])).toEqual([
    { kind: "cat", lives: 9 },
    { kind: "dog" },
  ]);
  expect(parse<Pet>('{"kind":"DOG"}')).toEqual({ kind: "dog" });
  type Contact = ((string & t.Format<"email">) | (string & t.Format<"uuid">)) & t.Trim;
  expect(map<Contact | Date[]>(" a@b.org ")).toBe("a@b.org");
  expect(map<{ a: Name } | { a: Name; b: number }>({ a: " ab ", b: 1 })).toEqual({ a: "ab", b: 1 });
});

test("parse tidies, however warm it is", () => {
  for (let i = 0; i < 300; i++) {
    expect(parse<{ a: Name; b: Lower[] }>('{"a":" ab ","b":["Q"]}')).toEqual({ a: "ab", b: ["q"] });
    expect(faults(tryParse<{ a: Name }>('{"a":" a "}'))).toBe("too_small a");
  }
});

test("a check, a constructor, a patch and coercion get tidy text, and a converter's result is tidied", () => {
  const isAb = (text: string) => text === "ab";
  const pad = (text: string) => ` ${text} `;
  const fromNumber = (n: number) => ` ${n} `;
  class User {
    constructor(
      readonly name: Name & t.Check<typeof isAb>,
      readonly code: Lower,
    ) {}
  }
  expect(map<User>({ name: " ab ", code: "X" })).toEqual(new User("ab", "x"));
  expect(map<t.Patch<User>>({ code: "X" })).toEqual({ code: "x" });
  expect(map<{ a: Name; b: Name; c?: Name }>({ a: 12, b: " ab", c: "" }, { coerce: true })).toEqual({
    a: "12",
    b: "ab",
  });
  expect(map<Name>("ab", { converters: [pad] })).toBe("ab");
  expect(map<t.Via<Name, typeof fromNumber>>(12)).toBe("12");
  expect(messages(tryMap<t.Secret<Name>>(" hunter2 ")).join()).not.toContain("hunter");
});

test("is converts nothing, so it asks for text that is tidy already", () => {
  expect(["ab", " ab", "  "].map((it) => is<Name>(it))).toEqual([true, false, false]);
  expect(["a", "A"].map((it) => is<{ a: Lower }>({ a: it }))).toEqual([true, false]);
});

test("writing and schemas are those of the text", () => {
  expect(serialize<Name[]>(["ab"])).toEqual(["ab"]);
  expect(jsonSchema<Name>()).toMatchObject({ type: "string", minLength: 2, maxLength: 3 });
});
