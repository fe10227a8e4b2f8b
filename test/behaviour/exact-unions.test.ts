import { is, jsonSchema, map, mapper, options, serialize, tryMap } from "typemold";
import type { Flatten, From, Key, Lazy, With } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

const exact = options({ unions: "exact" });

type Small = { sku: string };
type Large = { sku: string; price: number };
type Item = Small | Large;
const spoilt = { sku: "a", price: "9" };

describe("where the option is given", () => {
  test("without it, and under loose, the smaller member wins", () => {
    expect(map<Item>(spoilt)).toEqual({ sku: "a" });
    expect(map<Item>(spoilt, { unions: "loose" })).toEqual({ sku: "a" });
  });

  test("the nearer of the call and With wins", () => {
    expect(faults(tryMap<{ item: Item }[]>([{ item: spoilt }], exact))).toBe("invalid_type 0.item.price");
    type Both = { a: Item & With<{ unions: "exact" }>; b: Item };
    expect(faults(tryMap<Both>({ a: spoilt, b: spoilt }))).toBe("invalid_type a.price");
    expect(map<(Item & With<{ unions: "loose" }>) | null>(spoilt, exact)).toEqual({ sku: "a" });
  });
});

describe("a key that only a failed member declares", () => {
  test("gives that member's issues, wherever its fault is", () => {
    expect(faults(tryMap<Item>({ sku: "a", price: null }, exact))).toBe("invalid_type price");
    expect(faults(tryMap<Small | { sku: number; price: number }>({ sku: "a", price: 1 }, exact))).toBe(
      "invalid_type sku",
    );
    expect(faults(tryMap<{ a?: 1 } | { b?: 2 }>({ b: 3 }, exact))).toBe("invalid_value b");
  });

  test("is no issue if it is absent, undeclared, or kept by a member that fits", () => {
    const items = mapper<Item | { sku: string; price: string; note?: 1 }>(exact);
    expect(items.map({ sku: "a", price: undefined, other: 1 })).toEqual({ sku: "a" });
    expect(items.map(spoilt)).toEqual(spoilt);
    expect(map<Large | Record<string, string>>(spoilt, exact)).toEqual(spoilt);
    expect(map<{ a: Large } | { a: unknown }>({ a: spoilt }, exact)).toEqual({ a: spoilt });
  });

  test("is no issue if a required key or a discriminant rules the member out", () => {
    expect(map<Small | (Large & { tax: number })>(spoilt, exact)).toEqual({ sku: "a" });
    expect(map<{ kind: string } | { kind: "paid"; price: number }>({ kind: "free", price: 1 }, exact)).toEqual({
      kind: "free",
    });
    type Nested = { of: { kind: "free" } } | { of: { kind: "paid"; price: number } };
    expect(map<Nested>({ of: { kind: "free", price: "" } }, exact)).toEqual({ of: { kind: "free" } });
    expect(map<{ of: Small } | { of: Large & { tax: 1 } }>({ of: spoilt }, exact)).toEqual({ of: { sku: "a" } });
    expect(map<["s", Small] | ["l", Large]>(["s", spoilt], exact)).toEqual(["s", { sku: "a" }]);
    expect(map<[Small] | [Large, 1]>([spoilt], exact)).toEqual([{ sku: "a" }]);
  });

  test("counts at any depth", () => {
    expect(faults(tryMap<{ a: { b: Small } } | { a: { b: Large } }>({ a: { b: spoilt } }, exact))).toBe(
      "invalid_type a.b.price",
    );
    expect(faults(tryMap<Small[] | Large[]>([spoilt], exact))).toBe("invalid_type 0.price");
    expect(faults(tryMap<Small[] | Large[]>([{ sku: "a", price: 1 }, { sku: "b" }], exact))).toBe(
      "missing_key 1.price",
    );
    expect(faults(tryMap<[1, ...1[], Small] | [1, Large]>([1, spoilt], exact))).toBe("invalid_type 1.price");
    expect(faults(tryMap<Record<string, Small> | Record<string, Large>>({ k: spoilt }, exact))).toBe(
      "invalid_type k.price",
    );
    expect(faults(tryMap<Map<1, Small> | Map<1, Large>>([[1, spoilt]], exact))).toBe("invalid_type 0.1.price");
    expect(faults(tryMap<{ a: Lazy<Small> } | { a: Lazy<Large> }>({ a: spoilt }, exact))).toBe("invalid_type a.price");
  });

  test("counts in a recursive type", () => {
    type Plain = { next?: Plain };
    type Link = Plain | { next?: Link; weight?: number };
    expect(faults(tryMap<Link>({ next: { next: { weight: "1" } } }, exact))).toBe("invalid_type next.next.weight");
    expect(map<Link>({ next: { next: { weight: 1 } } }, exact)).toEqual({ next: { next: { weight: 1 } } });
    expect(is<Link>({ next: { next: { weight: "1" } } }, exact)).toBe(false);
  });

  test("counts under its name on the wire", () => {
    expect(
      faults(tryMap<Small | { sku: string; price: Key<number, ["p", "cost"]> }>({ sku: "a", cost: "" }, exact)),
    ).toBe("invalid_type cost");
    expect(faults(tryMap<Small | { both: Flatten<Large> }>(spoilt, exact))).toBe("invalid_type price");
    type Paths = { sku: From<string, ["in", "sku"]> } | { price: From<number, ["in", "price"]> };
    expect(faults(tryMap<Paths>({ in: spoilt }, exact))).toBe("invalid_type in.price");
    const anyCase = mapper<Small | (Large & { tax: 1 })>({ unions: "exact", keys: "anyCase" });
    expect(faults(anyCase.tryMap({ SKU: "a", PRICE: "", Tax: 1 }))).toBe("invalid_type PRICE");
    expect(anyCase.map({ SKU: "a", PRICE: "" })).toEqual({ sku: "a" });
  });

  test("counts where an index signature covers it", () => {
    const headers = mapper<{ host?: string } | { [key: `x-${string}`]: number }>(exact);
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
    expect(faults(tryMap<Free | Paid>(spoilt, exact))).toBe("invalid_type price");
    expect(built).toBe(0);
    expect(map<Free | Paid>({ sku: "a" }, exact)).toBeInstanceOf(Free);
  });
});

test("is agrees with map", () => {
  expect([is<Item>(spoilt), is<Item>(spoilt, exact), is<Item>({ sku: "a" }, exact), is<Item>({}, exact)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
  const lists = [[spoilt], [{ sku: "a" }], [], 1, null];
  expect(lists.map((list) => is<Small[] | Large[] | null>(list, exact))).toEqual([false, true, true, false, true]);
});

test("writing and the schema are as without it", () => {
  expect(serialize<Item>({ sku: "a", price: 1 }, exact)).toEqual({ sku: "a", price: 1 });
  expect(jsonSchema<Item>(exact)).toEqual(jsonSchema<Item>());
});
