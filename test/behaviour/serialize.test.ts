import { map, options, serialize } from "typemold";
import type { Default, Flatten, From, Key, KeyedBy, Lazy, Min, Secret, With } from "typemold";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/writing.js";

const day = new Date("2020-01-02T03:04:05.678Z");

describe("types", () => {
  test("only declared properties are written, into a fresh value", () => {
    interface User {
      name: string;
      tags: string[];
      age?: number;
      note: string | undefined;
    }
    const user = { name: "a", tags: ["x"], age: undefined, note: undefined, password: "p" };
    expect(serialize<User>(user)).toStrictEqual({ name: "a", tags: ["x"] });
    expect(serialize<User>(user, { unknownKeys: "keep" })).toStrictEqual({ name: "a", tags: ["x"] });
    expect((serialize<User>(user) as User).tags).not.toBe(user.tags);
  });

  test("a Map is an object where its keys can be read back from one", () => {
    expect(serialize(new Map([["__proto__", 1]]))).toStrictEqual(JSON.parse('{"__proto__":1}'));
    expect(serialize(new Map([[2, day]]))).toStrictEqual({ 2: day.toISOString() });
    expect(serialize(new Map([[true, 1n]]))).toStrictEqual([[true, "1"]]);
    const mixed = new Map<string | number, 0>().set(1, 0).set("1", 0);
    expect(map<Map<string | number, 0>>(serialize(mixed))).toStrictEqual(mixed);
  });

  test("an index signature writes the keys that it covers", () => {
    type Headers = { id: number; [key: `x-${string}`]: Date };
    expect(serialize<Headers>({ id: 1, "x-a": day, other: 2 } as Headers)).toStrictEqual({
      id: 1,
      "x-a": day.toISOString(),
    });
    expect(serialize<Record<string, number | undefined>>({ a: 1, b: undefined })).toStrictEqual({ a: 1 });
  });

  test("signatures that overlap each write their keys of a value", () => {
    type Both = { [key: `a${string}`]: { x: Date }; [key: `${string}z`]: { y: 1 } };
    const value = { x: day, y: 1 } as const;
    expect(serialize<Both>({ az: value, z: value })).toStrictEqual({ az: { x: day.toISOString(), y: 1 }, z: { y: 1 } });
  });

  test("optional elements at the end of a tuple are left out", () => {
    expect(serialize<[number, string?, Date?]>([1, undefined, undefined])).toStrictEqual([1]);
    expect(refusal(() => serialize<[number, string?, Date?]>([1, undefined, day]))).toBe("invalid_type 1");
    expect(serialize<[Date, ...number[], bigint]>([day, 1, 2n])).toStrictEqual([day.toISOString(), 1, "2"]);
  });

  test("constraints are not checked", () => {
    expect(serialize<number & Min<0>>(-1)).toBe(-1);
  });

  test("an optional callback is refused only where it is there", () => {
    type Task = { id: number; done?: () => void };
    expect(serialize<Task>({ id: 1 })).toStrictEqual({ id: 1 });
    expect(refusal(() => serialize<Task>({ id: 1, done() {} }))).toBe("invalid_type done");
  });
});

describe("unknown", () => {
  test("is copied as JSON data", () => {
    const data = JSON.parse('{"a":[1,null,{"__proto__":"x"}]}');
    expect(serialize<unknown>(data)).toStrictEqual(data);
    expect(serialize<{ a: unknown; b: unknown }>({ a: { at: day, gone: undefined }, b: undefined })).toStrictEqual({
      a: { at: day.toISOString() },
    });
  });

  test.each([
    NaN,
    1n,
    new Map(),
    new Set(),
    () => 1,
    Symbol(),
    undefined,
    new Date(NaN),
    /a/,
    new Error(),
    new Uint8Array(1),
  ])("refuses %s", (item) => expect(refusal(() => serialize<{ a: unknown }>({ a: [item] }))).toBe("invalid_type a.0"));
});

describe("wiring and options", () => {
  test("keys, Key, From and Flatten put each property where map reads it", () => {
    interface Place {
      userID: Key<number, ["id", "uid"]>;
      postCode: string;
      city: From<string, ["address", "city"]>;
      y: From<number, ["address", "point", 1]>;
      audit: Flatten<{ createdAt: Date }>;
      extra?: Flatten<{ reviewedBy: string }>;
      byName: Record<string, { someKey: 1 }>;
    }
    const place: Place = {
      userID: 1,
      postCode: "p",
      city: "c",
      y: 2,
      audit: { createdAt: day },
      byName: { aB: { someKey: 1 } },
    };
    const snake = options({ keys: "snake_case" });
    expect(serialize(place, snake)).toStrictEqual({
      id: 1,
      post_code: "p",
      address: { city: "c", point: [null, 2] },
      created_at: day.toISOString(),
      by_name: { aB: { some_key: 1 } },
    });
    expect(map<Place>(serialize(place, snake), snake)).toStrictEqual(place);
    expect(serialize<{ a: Key<1, "in", "out"> }>({ a: 1 })).toStrictEqual({ out: 1 });
  });

  test("From may lead into another property, and leaves no gap that would be read", () => {
    type Row = { zip: From<string, ["at", "zip"]>; at: { city: string } };
    expect(serialize<Row>({ zip: "1", at: { city: "c" } })).toStrictEqual({ at: { zip: "1", city: "c" } });
    type Point = { x?: From<number, ["p", 0]>; y?: From<number, ["p", 1]> };
    expect(serialize<Point>({ x: 1 })).toStrictEqual({ p: [1] });
    expect(refusal(() => serialize<Point>({ y: 1 }))).toBe("invalid_type x");
  });

  test("an entry may not take the key of a property", () => {
    type Flat = { id: string; rest: Flatten<Record<string, string>> };
    expect(serialize<Flat>({ id: "1", rest: { a: "2" } })).toStrictEqual({ id: "1", a: "2" });
    expect(refusal(() => serialize<Flat>({ id: "1", rest: { id: "2" } }))).toBe("duplicate_key rest.id");
    type Open = { id: Key<string, "ID">; [key: string]: string };
    expect(refusal(() => serialize<Open>({ id: "1", ID: "2" }))).toBe("duplicate_key ID");
  });

  test("KeyedBy writes the items, which must be under their own keys", () => {
    type Stock = { a: KeyedBy<Map<string, { sku: string }>, "sku">; b: KeyedBy<Record<number, { id: number }>, "id"> };
    const stock: Stock = { a: new Map([["x", { sku: "x" }]]), b: { 4: { id: 4 } } };
    expect(serialize(stock)).toStrictEqual({ a: [{ sku: "x" }], b: [{ id: 4 }] });
    expect(refusal(() => serialize<Stock>({ ...stock, b: { 4: { id: 5 } } }))).toBe("invalid_value b.0");
  });

  test("the first of the date formats is written", () => {
    type Dates = { a: Date; b: Date & With<{ dates: "unix-ms" }>; c: Date & With<{ dates: "dd.MM.yyyy" }> };
    const written = serialize<Dates>({ a: day, b: day, c: day }, { dates: ["unix", "iso"] });
    expect(written).toStrictEqual({ a: 1577934245.678, b: 1577934245678, c: "02.01.2020" });
    expect(refusal(() => serialize(new Date("+010000-01-01"), { dates: "dd.MM.yyyy" }))).toBe("invalid_format");
  });

  test("Lazy is read, and Secret is written but never shown", () => {
    type Account = { at: Lazy<Date>; pins: Secret<Record<string, 1 | 2>> };
    const wire = { at: day.toISOString(), pins: { bank: 1 } };
    expect(serialize(map<Account>(wire))).toStrictEqual(wire);
    expect(() => serialize<Account>({ at: day, pins: { bank: 1234 as 1 } })).toThrow(/^\$\.pins\["\[secret]"]: [^3]*$/);
  });

  test("omitNulls leaves out properties, unless a default would take their place", () => {
    type Row = { a: string | null; b: Date | null; c: Default<1 | null, 1>; list: null[]; d: unknown };
    const row: Row = { a: null, b: null, c: null, list: [null], d: null };
    expect(serialize(row, { omitNulls: true })).toStrictEqual({ c: null, list: [null] });
  });
});

describe("what JSON cannot carry", () => {
  test("is an issue each, under the value's own names", () => {
    type Row = { someNumber: number; at: Date; list: (string | undefined)[]; byId: Map<string, number | undefined> };
    const row: Row = { someNumber: NaN, at: new Date(NaN), list: ["a", undefined], byId: new Map([["k", undefined]]) };
    expect(refusal(() => serialize(row, { keys: "snake_case" }))).toBe(
      "invalid_type someNumber, invalid_type at, invalid_type list.1, invalid_type byId.k",
    );
    expect(refusal(() => serialize<string | undefined>(undefined))).toBe("invalid_type");
    expect(refusal(() => serialize((10n ** 4096n) as bigint))).toBe("too_big");
  });

  test("includes a value that is not of its type", () => {
    expect(
      refusal(() => serialize<{ a: string; b: "x" | "y"; c: { d: 1 } }>({ a: { secret: 1 }, b: "z" } as never)),
    ).toBe("invalid_type a, invalid_value b, missing_key c");
    expect(refusal(() => serialize<(1 | undefined)[]>(new Array(4e9), { maxIssues: 1 }))).toBe(
      "invalid_type 0, too_many_issues",
    );
  });

  type Tree = { left?: Tree; right?: Tree };
  type Either = { left?: Either; right?: Either; a?: 1 } | { left?: Either; right?: Either; b?: 1 };
  const grown = (levels: number, grow: (tree: Tree) => Tree) => Array.from({ length: levels }).reduce<Tree>(grow, {});
  const writers = {
    "a recursive type": (tree: Tree, maxDepth?: number) => serialize<Tree>(tree, { maxDepth }),
    "overlapping members": (tree: Tree, maxDepth?: number) => serialize<Either>(tree, { maxDepth }),
    unknown: (tree: Tree, maxDepth?: number) => serialize<unknown>(tree, { maxDepth }),
  };

  test.each(Object.entries(writers))("includes cycles, great depth and endless repeats in %s", (_, write) => {
    const cycle: Tree = {};
    Object.assign(cycle, { left: cycle, right: cycle });
    const deep = grown(100_000, (left) => ({ left }));
    expect(refusal(() => write(cycle))).toMatch(/^too_deep (left\.){511}left$/);
    expect(refusal(() => write(deep))).toMatch(/^too_deep left/);
    expect(refusal(() => write(deep, Infinity))).toBe("too_deep");
    expect(refusal(() => write(grown(60, (left) => ({ left, right: left }))))).toMatch(/^too_big [a-z.]+$/);
    expect(write(grown(400, (left) => ({ left })))).toStrictEqual(grown(400, (left) => ({ left })));
  });
});
