import {
  is,
  jsonSchema,
  map,
  mapper,
  options,
  parse,
  serialize,
  stringify,
  tryMap,
  tryMapAsync,
  tryParse,
} from "typemold";
import type { Flatten, From, Key, Lazy, Variant, Via, With } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";
import { refusal } from "../support/writing.js";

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

  test("counts in a Set or Map that is given, behind a getter, and in a lone value that stands for a list", () => {
    expect(faults(tryMap<Set<Small> | Set<Large>>(new Set([spoilt])))).toBe("invalid_type 0.price");
    expect(tryMap<Map<1, Small> | Map<1, Large>>(new Map([[1, spoilt]])).ok).toBe(false);
    class Row {
      sku = "a";
      get price() {
        return "9";
      }
    }
    expect(faults(tryMap<Item>(new Row()))).toBe("invalid_type price");
    type Lists = { of: Small[] } | { of: Large[] };
    expect(tryMap<Lists>({ of: { sku: "a", price: "nine" } }, { coerce: true }).ok).toBe(false);
  });

  test("counts among the members that share a discriminant, or have none", () => {
    type Hook = { on: "add"; of: Small } | { on: "add"; of: Large } | { on: "cut"; of: Small } | { id: 1; of: Large };
    const hooks = mapper<Hook>();
    expect(faults(hooks.tryMap({ on: "add", of: spoilt }))).toBe("invalid_type of.price");
    expect(hooks.map({ on: "cut", of: spoilt })).toEqual({ on: "cut", of: { sku: "a" } });
    expect(faults(hooks.tryMap({ on: "cut", id: 1, of: spoilt }))).toBe("invalid_type of.price");
    expect(["add", "cut"].map((on) => is<Hook>({ on, of: spoilt }))).toEqual([false, true]);
  });

  test("is not one that the member forbids", () => {
    expect(map<Small | { sku: string; price?: never }>(spoilt)).toEqual({ sku: "a" });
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

test("is looks into a Set and a Map", () => {
  expect([spoilt, { sku: "a" }].map((it) => is<Set<Small> | Set<Large>>(new Set([it])))).toEqual([false, true]);
  expect(is<Map<1, Small> | Map<1, Large> | Small>(new Map([[1, spoilt]]))).toBe(false);
});

test("text is read as exactly, however warm its reader is", () => {
  type Order = { lines: Item[]; by: { kind: "a"; of: Item } | { kind: "b" } };
  const read = (text: string) => tryParse<Order>(text, { optimize: "speed" });
  const good = { lines: Array(50).fill({ sku: "a", price: 1 }), by: { kind: "a", of: { sku: "a" } } };
  for (let round = 0; round < 300; round++) expect(read(JSON.stringify(good)).ok).toBe(true);
  expect(faults(read(JSON.stringify({ ...good, lines: [...good.lines, spoilt] })))).toBe("invalid_type lines.50.price");
  expect(faults(read(JSON.stringify({ ...good, by: { kind: "a", of: spoilt } })))).toBe("invalid_type by.of.price");
  expect(parse<Item>(JSON.stringify(spoilt), loose)).toEqual({ sku: "a" });
});

export const lookUp = async (sku: string) => sku.toUpperCase();

test("so is input for which a call waits", async () => {
  type Found = { sku: Via<string, typeof lookUp> };
  const read = (input: unknown) => tryMapAsync<Found | (Found & { price: number })>(input);
  expect(faults(await read(spoilt))).toBe("invalid_type price");
  expect(await read({ sku: "a", price: 1 })).toEqual({ ok: true, value: { sku: "A", price: 1 } });
});

describe("writing", () => {
  test("a bad value is an issue, and is dropped only under loose", () => {
    expect(refusal(() => stringify<Item>(spoilt))).toBe("invalid_type price");
    expect(refusal(() => serialize<Item>(spoilt))).toBe("invalid_type price");
    expect(stringify<Item>(spoilt, loose)).toBe('{"sku":"a"}');
    expect(serialize<Item[]>([{ sku: "a" }, { sku: "b", price: 1 }])).toEqual([{ sku: "a" }, { sku: "b", price: 1 }]);
  });

  test("at any depth, and by the names of the properties", () => {
    type Renamed = { sku: string; price: Key<number, "cost"> };
    expect(refusal(() => serialize<{ of: Small } | { of: Renamed }>({ of: spoilt }))).toBe("invalid_type of.price");
    expect(refusal(() => serialize<Small[] | Large[]>([spoilt]))).toBe("invalid_type 0.price");
    expect(refusal(() => serialize<Set<Small> | Set<Large>>(new Set([spoilt])))).toBe("invalid_type 0.price");
    type Stock = Map<string, Small> | Map<string, Large>;
    expect(refusal(() => serialize<Stock>(new Map([["k", spoilt]])))).toMatch(/^invalid_type .*price$/);
    type Link = { next?: Link } | { next?: Link; weight: number };
    const chain = { next: { weight: "1" } } as Link;
    expect(refusal(() => serialize<Link>(chain))).toMatch(/^no_union_match|^invalid_type next.weight/);
  });

  test("beside a member that is never merged", () => {
    type Tagged = ({ sku: string; a: 1; b: 1 } & Variant<"long">) | (Large & Variant<"priced">);
    expect(refusal(() => serialize<Tagged>({ ...spoilt, a: 1, b: 1 }))).toBe("invalid_type price");
  });

  test("a required key or a discriminant rules a member out", () => {
    expect(serialize<Small | (Large & { tax: number })>(spoilt)).toEqual({ sku: "a" });
    const free = { kind: "free", price: "" };
    expect(serialize<{ kind: string } | { kind: "paid"; price: number }>(free)).toEqual({ kind: "free" });
  });

  test("what JSON cannot carry is an issue under loose too", () => {
    const extra = { sku: "a", extra: { at: 1n } };
    expect(refusal(() => serialize<Small | (Small & { extra: unknown })>(extra, loose))).toBe("invalid_type extra.at");
  });
});

test("the schema is as under loose", () => {
  expect(jsonSchema<Item>(loose)).toEqual(jsonSchema<Item>());
});
