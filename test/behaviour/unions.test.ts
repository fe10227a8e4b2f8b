import { is, map, mapper, tryMap } from "typemold";
import type { Default, Fallback, Key, Lazy, Via, With } from "typemold";
import { describe, expect, test } from "vitest";
import { faults, messages } from "../support/results.js";

describe("choosing a member", () => {
  test("one that takes the value as it is beats one that converts it", () => {
    expect(map<string | Date>("2020-01-01")).toBe("2020-01-01");
    expect(map<"never" | Date>("2020-01-01")).toEqual(new Date("2020-01-01"));
    expect(map<number | bigint>(1)).toBe(1);
    expect(map<Set<number> | number[]>([1])).toEqual([1]);
    expect(map<Date[] | string[]>(["2020-01-01"])).toEqual(["2020-01-01"]);
    expect(map<{ at: Date } | { at: string }>({ at: "2020-01-01" })).toEqual({ at: "2020-01-01" });
    expect(map<Map<string, 1> | Record<string, 1>>({ a: 1 })).toEqual({ a: 1 });
  });

  test("two different conversions are ambiguous", () => {
    expect(faults(tryMap<bigint | Uint8Array>("1234"))).toBe("ambiguous_union");
    expect(map<URL | Date>("2020-01-01")).toBeInstanceOf(Date);
    expect(map<Set<string> | Set<number>>([])).toEqual(new Set());
  });

  test("discriminants of any sort, shared or on several levels", () => {
    type Event =
      | { kind: "key"; down: true; code: number }
      | { kind: "key"; down: false; held: number }
      | { kind: "tap" | "press"; x: number }
      | { kind: 7 }
      | { kind?: undefined; raw: string };
    const events = [
      { kind: "key", down: true, code: 1 },
      { kind: "key", down: false, held: 1 },
      { kind: "press", x: 1 },
      { kind: 7 },
      { raw: "a" },
    ];
    expect(map<Event[]>(events.map((event) => ({ ...event, extra: 1 })))).toStrictEqual(events);
    expect(faults(tryMap<Event>({ kind: "key", down: 1 }))).toBe("invalid_value down");
    expect(faults(tryMap<Event>({ kind: "key", down: true }))).toBe("missing_key code");
  });

  test("a discriminant that only some members have", () => {
    const hooks = mapper<
      | { action: "open"; issue: number }
      | { action: "open"; pull: number }
      | { action: "close"; issue: number }
      | { ref: string }
    >();
    expect(hooks.map({ action: "open", pull: 1 })).toEqual({ action: "open", pull: 1 });
    expect(hooks.map({ action: "other", ref: "a" })).toEqual({ ref: "a" });
    expect(hooks.map({ action: "close", issue: 1, ref: "a" })).toEqual({ action: "close", issue: 1, ref: "a" });
    expect(faults(hooks.tryMap({ action: "other", issue: 1 }))).toBe("invalid_value action");
    expect(faults(hooks.tryMap({ action: "close" }))).toBe("missing_key issue");
    expect(faults(hooks.tryMap({ action: "open", pull: "1" }))).toBe("invalid_type pull");
    expect(faults(hooks.tryMap({ issue: 1 }))).toBe("missing_key action");
  });

  test("where several plain objects fit, no declared key is lost", () => {
    const place = { city: "Oslo", zip: "0150" };
    expect(map<{ city: string } | { city: string; zip: string }>(place)).toEqual(place);
    expect(map<{ city: string; zip: string } | { city: string }>(place)).toEqual(place);
    expect(map<{ tag?: string } | { year?: number }>({ year: 1999 })).toEqual({ year: 1999 });
    expect(map<{ a: { x: 1 }[] } | { a: { y: 2 }[] }>({ a: [{ x: 1, y: 2, z: 3 }] })).toStrictEqual({
      a: [{ x: 1, y: 2 }],
    });
    expect(faults(tryMap<{ a: 1 } | { b: string }>({ a: 1, b: 2 }))).toBe("invalid_type b");
  });
});

export const upper = (text: string) => text.toUpperCase();
export const lower = (text: string) => text.toLowerCase();
export const one = () => 1;
export const two = () => 2;

describe("members that fit and give one key different values", () => {
  const DAY = "2020-01-02";

  test("are ambiguous, whatever gave the values", () => {
    const results = [
      tryMap<{ a?: 1; n: Default<number, 1> } | { b?: 1; n: Default<number, 2> }>({}),
      tryMap<{ a?: 1; n: Default<number, typeof one> } | { b?: 1; n: Default<number, typeof two> }>({}),
      tryMap<{ a?: 1; n: Fallback<number, 1> } | { b?: 1; n: Fallback<number, 2> }>({ n: "x" }),
      tryMap<{ a?: 1; s: Via<string, typeof upper> } | { b?: 1; s: Via<string, typeof lower> }>({ s: "Ab" }),
      tryMap<{ v: number } | { v: boolean }>({ v: "1" }, { coerce: true }),
      tryMap<{ v: bigint } | { v: Uint8Array }>({ v: "1234" }),
      tryMap<{ a?: 1; v: Key<string, "x"> } | { b?: 1; v: Key<string, "y"> }>({ x: "x", y: "y" }),
      tryMap<{ a?: 1; at: Date & With<{ dates: "unix" }> } | { b?: 1; at: Date & With<{ dates: "unix-ms" }> }>({
        at: 1,
      }),
      tryMap<{ from: Date; to: string } | { from: string; to: Date }>({ from: DAY, to: DAY }),
      tryMap<{ a?: 1 } | { n: Default<number, 1> } | { b?: 1; n: Default<number, 2> }>({}),
    ];
    expect(results.map(faults)).toEqual(results.map(() => "ambiguous_union"));
  });

  test("unless one takes the value as it is", () => {
    expect(map<{ a?: 1; s: Via<string, typeof upper> } | { b?: 1; s: string }>({ s: "Ab" })).toEqual({ s: "Ab" });
    expect(map<{ a?: 1; s: string } | { b?: 1; s: Via<string, typeof upper> }>({ s: "Ab" })).toEqual({ s: "Ab" });
    expect(map<{ v: bigint } | { v: Uint8Array } | { v: string }>({ v: "1234" })).toEqual({ v: "1234" });
    expect(map<{ dueAt: Date } | { dueAt: string }>({ due_at: DAY }, { keys: "snake_case" })).toEqual({ dueAt: DAY });
    expect(map<{ m: Map<string, 1> } | { m: Record<string, 1> }>({ m: { k: 1 } })).toEqual({ m: { k: 1 } });
    expect(map<Map<string, Date> | Map<string, string>>({ k: DAY })).toEqual(new Map([["k", DAY]]));
  });

  test("equal values are no tie", () => {
    type Common = { at: Date; url: URL; bytes: Uint8Array; ids: Set<bigint>; s: Via<string, typeof upper> };
    type Supplied = { n: Default<number, typeof one>; list: Default<string[], []> };
    const input = { at: DAY, url: "https://a.example/", bytes: "AQ==", ids: ["1"], s: "a", a: 1, b: 1 };
    const result = map<(Common & Supplied & { a?: 1 }) | (Common & Supplied & { b?: 1 })>(input);
    expect(result).toMatchObject({ at: new Date(DAY), ids: new Set([1n]), s: "A", n: 1, list: [], a: 1, b: 1 });
  });
});

describe("merging keeps the keys of every member", () => {
  class Money {
    constructor(readonly cents: number) {}
  }
  const item = { cost: 1, a: 1, b: 2 };
  const built = { cost: new Money(1), a: 1, b: 2 };
  type A = { cost: Money; a: 1 };
  type B = { cost: Money; b: 2 };

  test("inside a Set or a Map", () => {
    expect(map<Set<{ a: 1 }> | Set<{ b: 2 }>>([item])).toEqual(new Set([{ a: 1, b: 2 }]));
    const frozen = map<Map<string, { a: 1 }> | Map<string, { b: 2 }>>({ k: item }, { freeze: true });
    expect([...frozen]).toEqual([["k", { a: 1, b: 2 }]]);
    expect(() => frozen.clear()).toThrow(TypeError);
  });

  test("beside a value that is built", () => {
    expect(map<A[] | B[]>([item])).toStrictEqual([built]);
    expect(map<{ of: A } | { of: B }>({ of: item })).toStrictEqual({ of: built });
  });

  test("in a tree of which one member takes only its own kind as children", () => {
    type Bare = A & { kids: Bare[] };
    type Tree = Bare | (B & { kids: Tree[] });
    const tree = map<Tree>({ ...item, kids: [{ ...item, kids: [] }] });
    expect(tree).toStrictEqual({ ...built, kids: [{ ...built, kids: [] }] });
  });

  test("or, where that would build twice at each level of a recursive type, says so", () => {
    type Fuller = { of: A & { next?: Fuller } } | { of: A & B & { next?: Fuller } };
    expect(map<Fuller>({ of: { ...item, next: { of: item } } })).toEqual({ of: { ...built, next: { of: built } } });
    type Split = { of: A & { next?: Split } } | { of: B & { next?: Split } };
    expect(faults(tryMap<Split>({ of: item }))).toBe("ambiguous_union");
  });
});

describe("issues", () => {
  type Circle = { radius: number };
  type Box = { width: number; height: number };

  test("are inside the member that was plainly meant", () => {
    expect(faults(tryMap<Circle | null>({ radius: "1" }))).toBe("invalid_type radius");
    expect(faults(tryMap<Circle | string[] | number>([1]))).toBe("invalid_type 0");
    expect(messages(tryMap<{ a: string | null }>({ a: 1 }))).toEqual(["expected string | null, got 1"]);
    expect(faults(tryMap<number | "auto">("none"))).toBe("invalid_value");
  });

  test("list the choices for a bad discriminant", () => {
    const result = tryMap<{ type: "b" } | { type: "a" }>({ type: "c" });
    expect(result).toMatchObject({ issues: [{ code: "invalid_value", path: ["type"], expected: '"a" | "b"' }] });
    expect(faults(tryMap<{ type: "b" } | { type: "a" }>({}))).toBe("missing_key type");
  });

  test("are not those of a member that forbids the key", () => {
    type Price = { cents?: number; text?: never } | { cents?: never; text?: string };
    expect(messages(tryMap<Price>({ cents: "1" }))[0]).toContain(".cents: expected number");
    expect(messages(tryMap<Price>({ text: 1 }))[0]).toContain(".text: expected string");
  });

  test("otherwise name the closest member and why it failed", () => {
    expect(messages(tryMap<Circle | Box>({ width: 1 }))).toEqual([
      "expected Box | Circle; the closest is Box (.height: expected number, but the key is missing)",
    ]);
    expect(faults(tryMap<Circle | Box>({ radius: "1" }))).toBe("no_union_match");
    expect(faults(tryMap<{ w: number }[] | { h: number }[]>([{ h: 1 }, 8]))).toBe("no_union_match");
    expect(faults(tryMap<string | number>(true))).toBe("no_union_match");
  });
});

describe("overlapping recursive members take linear time", () => {
  type Chain = { next?: Chain; a?: 1 } | { next?: Chain; b?: 2 } | Plain;
  type Plain = { next?: Plain; c?: 3 };

  /** Counts reads, and gives up long before an exponential search would end. */
  function chain(length: number, last: unknown) {
    const counter = { reads: 0 };
    let node = last;
    for (let i = 0; i < length; i++) {
      const next = node;
      const read = () => {
        if (++counter.reads > length * 10) throw new Error("too many reads");
        return next;
      };
      node = Object.defineProperty({ a: 1, b: 2, c: 3 }, "next", { get: read, enumerable: true });
    }
    return node;
  }

  test("when the input fits", () => {
    expect(map<Chain>(chain(200, {}))).toEqual(chain(200, {}));
    expect(is<Chain>(chain(200, {}))).toBe(true);
  });

  test("when it does not", () => {
    expect(faults(tryMap<Chain>(chain(200, 5)))).toBe("no_union_match");
    expect(is<Chain>(chain(200, 5))).toBe(false);
  });

  test("when members build classes", () => {
    let built = 0;
    class Label {
      constructor(readonly text: string) {
        built++;
      }
    }
    type Node = { label: Label; next?: Node; a?: 1 } | { label: Label; next?: Node; b?: 2 };
    let input: object | undefined;
    for (let i = 0; i < 100; i++) input = { label: "x", next: input, a: 1, b: 2 };
    expect(map<Node>(input)).toMatchObject({ a: 1, b: 2, next: { a: 1, b: 2, label: { text: "x" } } });
    expect(built).toBe(100);
  });
});

describe("large unions", () => {
  type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  type Name = `n${Digit}${0 | 1 | 2 | 3}`;

  test("with a discriminant", () => {
    const events = mapper<{ [N in Name]: { type: N } & Record<N, 1> }[Name]>();
    expect(events.map({ type: "n93", n93: 1, n00: 1 })).toEqual({ type: "n93", n93: 1 });
    expect(faults(events.tryMap({ type: "n94" }))).toBe("invalid_value type");
  });

  test("without one, however often and in whatever order the keys come", () => {
    type Base = { user: { id: number }; note?: string };
    const rows = mapper<{ [N in Name]: Record<N, 1> & { user: { id: number; admin?: true } } }[Name] | Base>();
    const user = { id: 1, admin: true };
    for (let round = 0; round < 2; round++) {
      expect(rows.map({ n00: 1, user, other: 1 })).toEqual({ n00: 1, user });
      expect(rows.map({ user, note: "a", n00: 1, n11: 1 })).toEqual({ n00: 1, n11: 1, user, note: "a" });
      expect(faults(rows.tryMap({ n00: 2, user }))).toBe("invalid_value n00");
      expect(faults(rows.tryMap({ n00: 1 }))).toBe("no_union_match");
    }
  });
});

test("merging members leaves a Lazy lazy, and a frozen result frozen", () => {
  type Row = { a: { x: Lazy<number> } } | { a: { y: 1 } };
  const row = map<Row>({ a: { x: 2, y: 1 } }, { freeze: true });
  expect(Object.keys(row.a).sort()).toEqual(["x", "y"]);
  expect(Object.isFrozen(row.a)).toBe(true);
  expect(Object.getOwnPropertyDescriptor(row.a, "x")?.get?.()).toBe(2);
});

test("a Lazy property is checked at once where it must tell members apart", () => {
  type Event = { data: Lazy<string[]> } | { data: Lazy<{ size: number }> };
  expect(map<Event>({ data: ["a"] }).data).toEqual(["a"]);
  expect(map<Event>({ data: { size: 1 } }).data).toEqual({ size: 1 });
  expect(faults(tryMap<Event>({ data: 1 }))).toBe("no_union_match");
});

test("a tuple's first item shows which member was meant", () => {
  const commands = mapper<["move", number] | ["say" | "shout", string]>();
  expect(messages(commands.tryMap(["shout", 1]))).toEqual(["expected string, got 1"]);
  expect(faults(commands.tryMap(["move", "far"]))).toBe("invalid_type 1");
  expect(faults(commands.tryMap(["jump", 1]))).toBe("no_union_match");
});
