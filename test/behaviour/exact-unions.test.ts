import { is, jsonSchema, map, mapper, options, serialize, tryMap } from "typemold";
import type { Flatten, From, Key, Lazy, With } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

const loose = options({ unions: "loose" });

type Small = { sku: string };
type Large = { sku: string; price: number };
type Item = Small | Large;
const spoilt = { sku: "a", price: "9" };

describe("where the option is given", () => {
  test("only under loose does the smaller member win", () => {
    expect(faults(tryMap<Item>(spoilt))).toBe("invalid_type price");
    expect(map<Item>(spoilt, { unions: "loose" })).toEqual({ sku: "a" });
  });

  test("the nearer of the call and With wins", () => {
    expect(faults(tryMap<{ item: Item }[]>([{ item: spoilt }]))).toBe("invalid_type 0.item.price");
    type Both = { a: Item & With<{ unions: "exact" }>; b: Item };
    expect(faults(tryMap<Both>({ a: spoilt, b: spoilt }, loose))).toBe("invalid_type a.price");
    expect(map<(Item & With<{ unions: "loose" }>) | null>(spoilt)).toEqual({ sku: "a" });
  });
});

describe("a key that only a failed member declares", () => {
  test("gives that member's issues, wherever its fault is", () => {
    expect(faults(tryMap<Item>({ sku: "a", price: null }))).toBe("invalid_type price");
    expect(faults(tryMap<Small | { sku: number; price: number }>({ sku: "a", price: 1 }))).toBe("invalid_type sku");
    expect(faults(tryMap<{ a?: 1 } | { b?: 2 }>({ b: 3 }))).toBe("invalid_value b");
  });

  test("is no issue if it is absent, undeclared, or kept by a member that fits", () => {
    const items = mapper<Item | { sku: string; price: string; note?: 1 }>();
    expect(items.map({ sku: "a", price: undefined, other: 1 })).toEqual({ sku: "a" });
    expect(items.map(spoilt)).toEqual(spoilt);
    expect(map<Large | Record<string, string>>(spoilt)).toEqual(spoilt);
    expect(map<{ a: Large } | { a: unknown }>({ a: spoilt })).toEqual({ a: spoilt });
  });

  test("is no issue if a required key or a discriminant rules the member out", () => {
    expect(map<Small | (Large & { tax: number })>(spoilt)).toEqual({ sku: "a" });
    expect(map<{ kind: string } | { kind: "paid"; price: number }>({ kind: "free", price: 1 })).toEqual({
      kind: "free",
    });
    type Nested = { of: { kind: "free" } } | { of: { kind: "paid"; price: number } };
    expect(map<Nested>({ of: { kind: "free", price: "" } })).toEqual({ of: { kind: "free" } });
    expect(map<{ of: Small } | { of: Large & { tax: 1 } }>({ of: spoilt })).toEqual({ of: { sku: "a" } });
    expect(map<["s", Small] | ["l", Large]>(["s", spoilt])).toEqual(["s", { sku: "a" }]);
    expect(map<[Small] | [Large, 1]>([spoilt])).toEqual([{ sku: "a" }]);
  });

  test("counts at any depth", () => {
    expect(faults(tryMap<{ a: { b: Small } } | { a: { b: Large } }>({ a: { b: spoilt } }))).toBe(
      "invalid_type a.b.price",
    );
    expect(faults(tryMap<Small[] | Large[]>([spoilt]))).toBe("invalid_type 0.price");
    expect(faults(tryMap<Small[] | Large[]>([{ sku: "a", price: 1 }, { sku: "b" }]))).toBe("missing_key 1.price");
    expect(faults(tryMap<[1, ...1[], Small] | [1, Large]>([1, spoilt]))).toBe("invalid_type 1.price");
    expect(faults(tryMap<Record<string, Small> | Record<string, Large>>({ k: spoilt }))).toBe("invalid_type k.price");
    expect(faults(tryMap<Map<1, Small> | Map<1, Large>>([[1, spoilt]]))).toBe("invalid_type 0.1.price");
    expect(faults(tryMap<{ a: Lazy<Small> } | { a: Lazy<Large> }>({ a: spoilt }))).toBe("invalid_type a.price");
  });

  test("counts in a recursive type", () => {
    type Plain = { next?: Plain };
    type Link = Plain | { next?: Link; weight?: number };
    expect(faults(tryMap<Link>({ next: { next: { weight: "1" } } }))).toBe("invalid_type next.next.weight");
    expect(map<Link>({ next: { next: { weight: 1 } } })).toEqual({ next: { next: { weight: 1 } } });
    expect(is<Link>({ next: { next: { weight: "1" } } })).toBe(false);
  });

  test("counts under its name on the wire", () => {
    expect(faults(tryMap<Small | { sku: string; price: Key<number, ["p", "cost"]> }>({ sku: "a", cost: "" }))).toBe(
      "invalid_type cost",
    );
    expect(faults(tryMap<Small | { both: Flatten<Large> }>(spoilt))).toBe("invalid_type price");
    type Paths = { sku: From<string, ["in", "sku"]> } | { price: From<number, ["in", "price"]> };
    expect(faults(tryMap<Paths>({ in: spoilt }))).toBe("invalid_type in.price");
    const anyCase = mapper<Small | (Large & { tax: 1 })>({ keys: "anyCase" });
    expect(faults(anyCase.tryMap({ SKU: "a", PRICE: "", Tax: 1 }))).toBe("invalid_type PRICE");
    expect(anyCase.map({ SKU: "a", PRICE: "" })).toEqual({ sku: "a" });
  });

  test("counts where an index signature covers it", () => {
    const headers = mapper<{ host?: string } | { [key: `x-${string}`]: number }>();
    expect(faults(headers.tryMap({ "x-a": "" }))).toBe("invalid_type x-a");
    expect(headers.map({ host: "h", y: "" })).toEqual({ host: "h" });
  });

  test("counts for classes, and none is built", () => {
    let built = 0;
    class Free {
      constructor(readonly sku: string) {
        built++;
      }
    }
    class Paid {
      constructor(
        readonly sku: string,
        readonly price: number,
      ) {}
    }
    expect(faults(tryMap<Free | Paid>(spoilt))).toBe("invalid_type price");
    expect(built).toBe(0);
    expect(map<Free | Paid>({ sku: "a" })).toBeInstanceOf(Free);
  });
});

test("is agrees with map", () => {
  expect([is<Item>(spoilt, loose), is<Item>(spoilt), is<Item>({ sku: "a" }), is<Item>({})]).toEqual([
    true,
    false,
    true,
    false,
  ]);
  const lists = [[spoilt], [{ sku: "a" }], [], 1, null];
  expect(lists.map((list) => is<Small[] | Large[] | null>(list))).toEqual([false, true, true, false, true]);
});

test("the schema is as under loose", () => {
  expect(serialize<Item>({ sku: "a", price: 1 })).toEqual({ sku: "a", price: 1 });
  expect(jsonSchema<Item>(loose)).toEqual(jsonSchema<Item>());
});
