import { map, mapper, tryMap, type Default } from "typemold";
import { expect, test } from "vitest";
import { faults, watched } from "../support/results.js";

interface User {
  id: number;
  nick?: string;
}

test("unknown keys are dropped, rejected or kept", () => {
  const input = { id: 1, a: { deep: 1 }, b: 3 };
  expect(map<User>(input)).toStrictEqual({ id: 1 });
  expect(faults(tryMap<User>(input, { unknownKeys: "reject" }))).toBe("unknown_key a, unknown_key b");
  expect(faults(tryMap<User>({ idd: 1 }, { unknownKeys: "reject" }))).toBe("missing_key id, unknown_key idd");
  expect(faults(tryMap<User>({ id: 1, nick: undefined }, { unknownKeys: "reject" }))).toBe("ok");
  expect(map<User>(input, { unknownKeys: "keep" })).toStrictEqual(input);
});

test("an absent optional key stays absent, however many there are", () => {
  expect(map<User>({ id: 1, nick: undefined })).toStrictEqual({ id: 1 });
  expect(map<{ a?: 1; b?: 2 }>({ b: 2 })).toStrictEqual({ b: 2 });
  expect(map<{ a?: 1; b?: 2; c?: 3; d: 4 }>({ b: 2, d: 4 })).toStrictEqual({ b: 2, d: 4 });
  expect(faults(tryMap<User>({ id: 1, nick: null }))).toBe("invalid_type nick");
});

test("a required key whose type takes undefined may be missing", () => {
  expect(map<{ a: Date | undefined; b: unknown }>({})).toStrictEqual({ a: undefined, b: undefined });
  expect(faults(tryMap<{ a: null; b: { c: 1 }; d: "x" }>({}))).toBe("missing_key a, missing_key b, missing_key d");
});

test("any string is a key", () => {
  type Odd = { '12" size': number; "2fa": boolean; "": 1; class: 1; input: 1; issues: 1; "a-b": 1; aB: 1; é: 1 };
  const odd = { '12" size': 1, "2fa": true, "": 1, class: 1, input: 1, issues: 1, "a-b": 1, aB: 1, é: 1 };
  expect(map<Odd>(odd)).toStrictEqual(odd);
  expect(tryMap<Odd>({ ...odd, '12" size': "1" })).toMatchObject({ issues: [{ path: ['12" size'] }] });
});

test("__proto__ is data wherever a key is taken", () => {
  const input = JSON.parse('{"__proto__":{"polluted":7}}');
  type Inner = { polluted: number };
  const results = [
    map<{ ["__proto__"]: Inner }>(input),
    map<{ ["__proto__"]?: Inner; a?: 1; b?: 1 }>(input),
    map<Record<string, Inner>>(input),
    map<{ a?: 1 }>(input, { unknownKeys: "keep" }),
    map<{ ["__proto__"]: Inner } | { a?: 1 }>(input),
  ];
  for (const result of results) {
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(JSON.stringify(result)).toBe('{"__proto__":{"polluted":7}}');
  }
  expect(faults(tryMap<{ ["__proto__"]: object }>({}))).toBe("missing_key __proto__");
});

test("nothing is read from Object.prototype", () => {
  expect(Object.keys(map<{ valueOf?: number }>({}))).toEqual([]);
  expect(faults(tryMap<{ constructor: string; toString: () => string }>({}))).toBe(
    "missing_key constructor, missing_key toString",
  );
  expect(faults(tryMap<Record<string, number>>({ toString: "x" }))).toBe("invalid_type toString");
  expect(map<User>(Object.assign(Object.create(null), { id: 1 }))).toStrictEqual({ id: 1 });
});

test("each property is read once, and the input is left as it was", () => {
  type Order = {
    user: User;
    lines: ({ kind: "a"; n: number } | { kind: "b" })[];
    place: { city: string } | { city: string; zip: string };
  };
  const data = { user: { id: 1, nick: "a" }, lines: [{ kind: "a", n: 1 }], place: { city: "Oslo", zip: "1" } };
  const { input, mostReads } = watched(structuredClone(data));
  expect(map<Order>(input, { unknownKeys: "drop" })).toEqual(data);
  expect(mostReads()).toBe(1);
  expect(input).toEqual(data);
});

test("records", () => {
  expect(map<Record<number, string>>({ "404": "gone", x: 1, "01": 1 })).toStrictEqual({ 404: "gone" });
  expect(faults(tryMap<Record<number, string>>({ x: "a" }, { unknownKeys: "reject" }))).toBe("unknown_key x");
  expect(faults(tryMap<Record<"day" | "night", number>>({ day: 20 }))).toBe("missing_key night");
  expect(faults(tryMap<Record<string, number>>(new Map([["a", 1]])))).toBe("invalid_type");
  expect(faults(tryMap<Record<string, number>>([]))).toBe("invalid_type");
  expect(map<Record<string, number>>(Object.create({ inherited: 1 }))).toStrictEqual({});
});

test("index signatures beside known keys and each other", () => {
  const headers = mapper<{ id: number; [key: `x-${string}`]: string; [key: `${string}-id`]: `${number}` }>();
  expect(headers.map({ id: 1, "x-a": "b", "x-id": "5", other: 1 })).toStrictEqual({ id: 1, "x-a": "b", "x-id": "5" });
  expect(faults(headers.tryMap({ "x-a": 1, "x-id": "five" }))).toBe(
    "missing_key id, invalid_type x-a, invalid_format x-id",
  );
  expect(faults(tryMap<{ [key: string]: string | number; [key: number]: number }>({ a: "a", 1: "a" }))).toBe(
    "invalid_type 1",
  );
});

test("a wide object, which is checked in place, behaves as a narrow one does", () => {
  type Letter = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l";
  type Wide = { at: Date; user?: User; until?: Date | null; size: Default<number, 3> } & Record<Letter, 1>;
  const ones = Object.fromEntries([..."abcdefghijkl"].map((letter) => [letter, 1]));
  const { input, mostReads } = watched({ ...ones, at: "2020-01-01", user: { id: 1, x: 1 }, x: 1 });
  expect(map<Wide>(input)).toStrictEqual({ ...ones, at: new Date("2020-01-01"), user: { id: 1 }, size: 3 });
  expect(mostReads()).toBe(1);
  expect(faults(tryMap<Wide>({ ...ones, until: 1, l: 2, x: 1 }, { unknownKeys: "reject" }))).toBe(
    "missing_key at, invalid_type until, invalid_value l, unknown_key x",
  );
});

test("so does one with hundreds of keys", () => {
  type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  type Huge = Record<`k${1 | 2}${Digit}${Digit}`, number> & { type: "huge"; at: Date; note?: string };
  const huge = mapper<Huge | { type: "other" }>({ unknownKeys: "reject" });
  const input = { ...Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`k${100 + i}`, i])), type: "huge" };
  const [first, second] = [1, 2].map((day) => huge.map({ ...input, at: new Date(day) }));
  expect([first, second]).toStrictEqual([1, 2].map((day) => ({ ...input, at: new Date(day) })));
  expect(faults(huge.tryMap({ ...input, k299: "a", x: 1 }))).toBe("invalid_type k299, missing_key at, unknown_key x");
});
