import { is, map, mapper, tryMap } from "typemold";
import { describe, expect, test } from "vitest";
import { accepted, faults, messages } from "../support/results.js";

const SAMPLES = ["", "a", 0, 1.5, NaN, Infinity, true, null, undefined, 1n, [], {}];

describe("scalars", () => {
  test("each takes its own kind alone", () => {
    expect(accepted(mapper<string>(), SAMPLES)).toEqual(["", "a"]);
    expect(accepted(mapper<number>(), SAMPLES)).toEqual([0, 1.5]);
    expect(accepted(mapper<boolean>(), SAMPLES)).toEqual([true]);
    expect(accepted(mapper<null>(), SAMPLES)).toEqual([null]);
    expect(accepted(mapper<undefined>(), SAMPLES)).toEqual([undefined]);
    expect(accepted(mapper<never>(), SAMPLES)).toEqual([]);
  });

  test("literals and enums", () => {
    enum Mixed {
      A = 1,
      B = "b",
    }
    const enum Lean {
      Left = -2,
    }
    expect(accepted(mapper<-5 | 5>(), [-5, 5, 0, "5"])).toEqual([-5, 5]);
    expect(accepted(mapper<Mixed>(), [Mixed.A, Mixed.B, "A", "B", 2])).toEqual([1, "b"]);
    expect(accepted(mapper<Mixed.B>(), [1, "b"])).toEqual(["b"]);
    expect(accepted(mapper<Lean>(), [-2, 2])).toEqual([-2]);
    expect(messages(tryMap<"b" | "a">("c"))).toEqual(['expected "a" | "b", got "c"']);
  });

  test("brands of every form are their primitive", () => {
    const brand = Symbol();
    expect(brand).toBeTypeOf("symbol");
    expect(map<string & { readonly __kind: "order" }>("o-17")).toBe("o-17");
    expect(map<number & { [brand]: true }>(3)).toBe(3);
    expect(map<"a" | (string & {})>("z")).toBe("z");
    expect(map<{ id: 1 } & { [brand]: true }>({ id: 1 })).toEqual({ id: 1 });
    expect(faults(tryMap<string & { __kind: "order" }>(1))).toBe("invalid_type");
  });

  test("unknown, any, object and {} pass on what the compiler allows", () => {
    const value = { a: [1] };
    expect(map<{ x: unknown }>({ x: value }).x).toBe(value);
    expect(accepted(mapper<unknown>(), SAMPLES)).toEqual(SAMPLES);
    expect(accepted(mapper<object>(), SAMPLES)).toEqual([[], {}]);
    expect(accepted(mapper<{}>(), [0, "", null, undefined, []])).toEqual([0, "", []]);
  });
});

describe("template literal types", () => {
  test("follow the compiler", () => {
    expect(accepted(mapper<`${number}kg`>(), ["-2.5kg", "1e3kg", ".5kg", "kg", "NaNkg", 1])).toEqual([
      "-2.5kg",
      "1e3kg",
      ".5kg",
    ]);
    expect(accepted(mapper<`${string}-${number}`>(), ["a-1", "a-b-1", "-1", "a--1"])).toEqual(["a-1", "-1", "a--1"]);
    expect(accepted(mapper<`img/${string}.png`>(), ["img/cat.png", "img/catXpng"])).toEqual(["img/cat.png"]);
    expect(accepted(mapper<`ab${string}ba`>(), ["aba", "abba"])).toEqual(["abba"]);
    expect(accepted(mapper<`${bigint}`>(), ["1", "-0x1f", "1.5", "01"])).toEqual(["1", "-0x1f"]);
    expect(faults(tryMap<`${number}kg`>("kg"))).toBe("invalid_format");
  });

  test("casings", () => {
    expect(accepted(mapper<Uppercase<string>>(), ["EUR-1", "Eur"])).toEqual(["EUR-1"]);
    expect(accepted(mapper<Capitalize<Lowercase<string>>>(), ["Oslo", "OSLO", "oslo"])).toEqual(["Oslo"]);
    expect(accepted(mapper<Uppercase<string> & `ID-${string}`>(), ["ID-A", "ID-a", "X"])).toEqual(["ID-A"]);
  });

  test("any text in a literal is safe", () => {
    expect(map<`\`\${\n"\\\u2028${number}`>('`${\n"\\\u20281')).toHaveLength(8);
    expect(map<"mold.fail Array */ </script>">("mold.fail Array */ </script>")).toContain("mold.fail");
  });
});

describe("arrays and tuples", () => {
  test("an array is built afresh, with an issue for each bad item", () => {
    const input = [1, 2];
    expect(map<readonly number[]>(input)).toEqual(input);
    expect(map<number[]>(input)).not.toBe(input);
    expect(faults(tryMap<number[]>([1, "2", undefined]))).toBe("invalid_type 1, invalid_type 2");
    expect(faults(tryMap<number[]>({ length: 0 }))).toBe("invalid_type");
  });

  test("an interface may extend Array", () => {
    interface Tags extends Array<string> {}
    expect(accepted(mapper<Tags>(), [["a"], [1], {}])).toEqual([["a"]]);
  });

  test("optional, rest and middle-rest elements", () => {
    expect(map<[x: number, y: number, z?: number]>([3, 4])).toStrictEqual([3, 4]);
    expect(faults(tryMap<[number, number?]>([1, 2, 3]))).toBe("too_big");
    expect(faults(tryMap<[number, number]>([1]))).toBe("too_small");
    const row = mapper<[string, ...number[], boolean]>();
    expect(row.map(["r", true])).toEqual(["r", true]);
    expect(row.map(["r", 1, 2, false])).toEqual(["r", 1, 2, false]);
    expect(faults(row.tryMap(["r", 4]))).toBe("invalid_type 1");
    expect(accepted(mapper<[]>(), [[], [1]])).toEqual([[]]);
  });

  test("an interface that extends an array or a tuple keeps to its positions", () => {
    interface NonEmpty<Item> extends Array<Item> {
      0: Item;
    }
    type Row = [string, ...number[], boolean];
    interface NamedRow extends Row {}
    expect(accepted(mapper<NonEmpty<number>>(), [[], [1], [1, 2], [1, "a"]])).toEqual([[1], [1, 2]]);
    expect(accepted(mapper<NonEmpty<number> & { brand?: 1 }>(), [[], [1]])).toEqual([[1]]);
    expect(accepted(mapper<NamedRow>(), [["a"], ["a", 1], ["a", "b", true], ["a", 1, true]])).toEqual([["a", 1, true]]);
  });

  test("a mapped type over a collection is that collection", () => {
    type Pair = Omit<[number, number], "push" | "pop" | "length"> & { readonly length: 2 };
    type Scores = Readonly<ReadonlyMap<string, Date>>;
    type Tags = Omit<Set<string>, "clear">;
    expect(accepted(mapper<Pair>(), [[1], [1, 2], [1, "a"], { 0: 1, 1: 2, length: 2 }])).toEqual([[1, 2]]);
    expect(accepted(mapper<Omit<string[], "push">>(), [["a"], [1]])).toEqual([["a"]]);
    expect(map<Scores>({ a: "2020-01-01" })).toEqual(new Map([["a", new Date("2020-01-01")]]));
    expect(map<Tags>(["a"])).toEqual(new Set(["a"]));
  });

  test("a platform class that this runtime lacks has no instances", () => {
    expect(accepted(mapper<HTMLElement | { id: string }>(), [{ id: "a" }, 1])).toEqual([{ id: "a" }]);
    expect(faults(tryMap<{ target: HTMLElement }>({ target: {} }))).toBe("invalid_type target");
    expect(is<HTMLElement>({})).toBe(false);
  });

  test("a list meets every part of an intersection", () => {
    expect(accepted(mapper<[unknown, unknown?] & string[]>(), [[], [1], ["a"], ["a", 1], ["a", "b", "c"]])).toEqual([
      ["a"],
    ]);
    expect(accepted(mapper<[1, ...number[]] & [...number[], 2]>(), [[1], [1, 2], [1, 0, 2], [0, 2], [1, 0]])).toEqual([
      [1, 2],
      [1, 0, 2],
    ]);
    expect(accepted(mapper<number[] & { length: 1 | 3 }>(), [[], [1], [1, 2], [1, 2, 3]])).toEqual([[1], [1, 2, 3]]);
    expect(map<{ a: 1 }[] & { b?: 2 }[]>([{ a: 1, b: 2, c: 3 }])).toEqual([{ a: 1, b: 2 }]);
  });

  test("a narrower index signature takes its keys from the string signature", () => {
    type Row = Record<number, boolean> & Record<string, string>;
    const inputs = [{ 7: true, a: "a" }, { 7: "a" }, { a: true }];
    expect(accepted(mapper<Row>(), inputs)).toEqual([inputs[0]]);
    expect(inputs.filter((input) => is<Row>(input))).toEqual([inputs[0]]);
  });

  test("a key that two index signatures cover keeps what each declares", () => {
    type Both = { [key: `x-${string}`]: { a: number }; [key: `${string}-z`]: { b: number } };
    const value = { a: 1, b: 2, c: 3 };
    expect(map<Both>({ "x-z": value, "x-y": value })).toEqual({ "x-z": { a: 1, b: 2 }, "x-y": { a: 1 } });
  });

  test("an array with required positions", () => {
    expect(accepted(mapper<number[] & { 0: number }>(), [[], [1], [1, 2], ["a"]])).toEqual([[1], [1, 2]]);
    expect(accepted(mapper<number[] & { length: 2 }>(), [[1], [1, 2]])).toEqual([[1, 2]]);
  });
});

describe("computed types", () => {
  interface Page<T> {
    items: T[];
  }

  test("generics are kept apart", () => {
    type Listing<I> = Page<I>;
    expect(faults(tryMap<Listing<string>>({ items: [0] }))).toBe("invalid_type items.0");
    expect(faults(tryMap<Listing<number>>({ items: [0] }))).toBe("ok");
  });

  test("mapped, conditional, indexed and intersected types", () => {
    type User = { id: number; name: string };
    type Flags<T> = { [K in keyof T as `has_${K & string}`]: T[K] extends string ? 1 : 0 };
    expect(map<Flags<User>>({ has_id: 0, has_name: 1 })).toEqual({ has_id: 0, has_name: 1 });
    expect(map<Partial<User>>({})).toStrictEqual({});
    expect(map<Omit<User, "id"> & { age: User["id"] }>({ id: 1, name: "a", age: 2 })).toEqual({ name: "a", age: 2 });
    expect(faults(tryMap<({ k: "a"; x: 1 } | { k: "b" }) & { k: "b" }>({ k: "a", x: 1 }))).toBe("invalid_value k");
  });

  test("recursive types", () => {
    type Menu = number | { slots: Record<string, Menu> & { main?: Menu } };
    type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
    const menu = { slots: { main: 1, side: { slots: {} } } };
    expect(map<Menu>(menu)).toEqual(menu);
    expect(map<Json>({ a: [1, { b: null }] })).toEqual({ a: [1, { b: null }] });
    expect(faults(tryMap<Json>({ a: [1, { b: undefined }] }))).toBe("no_union_match a.1.b");
  });

  test("a type is inferred from where the result goes", () => {
    const page: Page<number> = map({ items: [1], extra: 1 });
    expect(page).toEqual({ items: [1] });
  });
});

describe("built-in classes", () => {
  test("Date", () => {
    const dates = mapper<Date>();
    const date = new Date(5);
    expect(dates.map(date)).toEqual(date);
    expect(dates.map(date)).not.toBe(date);
    expect(dates.map("2025-06-30 08:00").toISOString()).toBe("2025-06-30T08:00:00.000Z");
    expect(faults(dates.tryMap("2025-06-31T08:00:00Z"))).toBe("invalid_format");
    expect(accepted(dates, [null, 0, new Date(NaN)])).toEqual([]);
  });

  test("bigint", () => {
    expect(map<bigint[]>([1n, 2, "-30000000000000000000"])).toEqual([1n, 2n, -30000000000000000000n]);
    expect(accepted(mapper<bigint>(), [1.5, "", "0x10", " 1", "1".repeat(4097)])).toEqual([]);
    expect(messages(tryMap<bigint>(2 ** 53))[0]).toMatch(/lost digits/);
    expect(accepted(mapper<1n | 2n>(), [1n, "2", 3])).toEqual([1n, "2"]);
  });

  test("Map and Set", () => {
    expect(map<ReadonlySet<Date>>(["2020-01-01"])).toEqual(new Set([new Date("2020-01-01")]));
    expect(map<Set<number>>(new Set([1]))).toEqual(new Set([1]));
    const counts = mapper<ReadonlyMap<number, string>>();
    for (const input of [{ 1: "a" }, [[1, "a"]], new Map([[1, "a"]])])
      expect(counts.map(input)).toEqual(new Map([[1, "a"]]));
    expect(faults(counts.tryMap({ 1: 2, x: "a" }))).toBe("invalid_type 1, invalid_type x");
    expect(faults(counts.tryMap([[1, 2], 3, [1, "a"]]))).toBe("invalid_type 0.1, invalid_type 1, duplicate_key 2.0");
    expect(faults(tryMap<Map<Date, 1>>({}))).toBe("invalid_type");
  });

  test("URL and Uint8Array", () => {
    expect(map<URL>("https://example.org/a").pathname).toBe("/a");
    expect(faults(tryMap<URL>("/a"))).toBe("invalid_format");
    expect(map<Uint8Array>("AQI=")).toStrictEqual(new Uint8Array([1, 2]));
    expect(map<Uint8Array>(Buffer.from([1]))).toStrictEqual(new Uint8Array([1]));
    expect(faults(tryMap<Uint8Array>("*"))).toBe("invalid_format");
  });

  test("other platform classes and functions pass as they are", () => {
    const input = { pattern: /a/, file: new File([], "a"), data: Buffer.from("a"), load() {} };
    const output = map<{ pattern: RegExp; file: File; data: Buffer; load: () => void }>(input);
    for (const key of ["pattern", "file", "data", "load"] as const) expect(output[key]).toBe(input[key]);
    expect(faults(tryMap<{ pattern: RegExp; load: () => void }>({ pattern: "a", load: 1 }))).toBe(
      "invalid_type pattern, invalid_type load",
    );
  });

  test("a namesake of a built-in is a plain object", () => {
    interface Blob {
      sha: string;
    }
    interface Date {
      day: number;
    }
    expect(map<[Blob, Date]>([{ sha: "a" }, { day: 1 }])).toEqual([{ sha: "a" }, { day: 1 }]);
  });
});

describe("is", () => {
  test("converts nothing", () => {
    class Point {
      constructor(readonly x: number) {}
    }
    type Stop = { at: Date; place: Point; tags?: Set<string>; seats: Map<number, bigint> };
    const stop = { at: new Date(), place: new Point(1), seats: new Map([[1, 1n]]) };
    expect(is<Stop>(stop)).toBe(true);
    const changes = [
      { at: "2020-01-01" },
      { at: new Date(NaN) },
      { place: { x: 1 } },
      { tags: [] },
      { seats: new Map([[1, 1]]) },
    ];
    expect(changes.filter((change) => is<Stop>({ ...stop, ...change }))).toEqual([]);
  });

  test("knows unions, tuples, records and unknown keys", () => {
    type Event = { type: "a"; n: number } | { type: "b"; at: [string, ...number[]] } | Record<`x-${string}`, 1>[];
    const inputs = [
      { type: "a", n: 1 },
      { type: "b", at: ["", 1] },
      [{ "x-a": 1 }],
      { type: "a" },
      { type: "b", at: [] },
      [{ "x-a": 2 }],
      null,
    ];
    expect(inputs.map((input) => is<Event>(input))).toEqual([true, true, true, false, false, false, false]);
    expect(is<{ a: 1 }>({ a: 1, b: 2 })).toBe(true);
    expect(is<{ a: 1 }>({ a: 1, b: 2 }, { unknownKeys: "reject" })).toBe(false);
  });
});

test("a DeepPartial of a Date, a URL or bytes is that value", () => {
  type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
  type Patch = DeepPartial<{ at: Date; link: URL; bytes: Uint8Array }>;
  expect(map<Patch>({ at: "1970-01-01", link: "https://example.org/", bytes: "AQ==" })).toEqual({
    at: new Date(0),
    link: new URL("https://example.org/"),
    bytes: new Uint8Array([1]),
  });
});

test("an interface has the signatures that its own declaration does not show", () => {
  interface Counts {
    [key: string]: number;
  }
  interface Middle extends Counts {
    version: number;
  }
  interface Inherited extends Middle {
    total: number;
  }
  interface OfRecord extends Record<string, number> {
    total: number;
  }
  interface Merged {
    total: number;
  }
  interface Merged {
    [key: string]: number;
  }
  interface Callable {
    (): void;
  }
  interface Named extends Callable {
    name: string;
  }
  const input = { total: 1, version: 1, other: "2" };
  const results = [tryMap<Inherited>(input), tryMap<OfRecord>(input), tryMap<Merged>(input)];
  expect(results.map(faults)).toEqual(Array(3).fill("invalid_type other"));
  expect([is<Named>(() => {}), is<Named>({ name: "" })]).toEqual([true, false]);
});
