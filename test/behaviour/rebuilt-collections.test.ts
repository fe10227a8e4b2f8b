import type { CamelCasedPropertiesDeep, Jsonify, PartialDeep, ReadonlyDeep, WritableDeep } from "type-fest";
import { is, jsonSchema, map, tryMap, type Result } from "typemold";
import type * as t from "typemold";
import { describe, expect, test } from "vitest";

type Deep<T> = T extends (infer U)[] ? Deep<U>[] : T extends object ? { readonly [K in keyof T]: Deep<T[K]> } : T;

interface Item {
  id: number;
}
type Few = Item[] & t.MaxLength<1>;
interface Cart {
  items: Few;
  tags?: (string[] & t.Unique) | null;
  rows: (number[] & t.MinLength<1>)[];
  stock: Record<string, Few> & t.MaxLength<1>;
}

export const isEven = (it: readonly unknown[]) => it.length % 2 === 0;

const TWO = [{ id: 1 }, { id: 2 }];
const GOOD = { items: [{ id: 1 }], tags: ["a"], rows: [[1]], stock: { a: [] } };
const BAD = { items: TWO, tags: ["a", "a"], rows: [[]], stock: { a: TWO } };
const FAULTS = ["items too_big", "tags not_unique", "rows.0 too_small", "stock.a too_big"];

const faultsOf = (result: Result<unknown>) =>
  result.ok
    ? []
    : result.issues.map(({ path, code }) => `${path.join(".")} ${code}`.replace(/(?<=tags)\.\d/, "").trim());

describe("a utility that builds a collection anew", () => {
  const mappers: Record<string, (input: unknown) => Result<unknown>> = {
    Deep: (it) => tryMap<Deep<Cart>>(it),
    ReadonlyDeep: (it) => tryMap<ReadonlyDeep<Cart>>(it),
    WritableDeep: (it) => tryMap<WritableDeep<Cart>>(it),
    PartialDeep: (it) => tryMap<PartialDeep<Cart, { recurseIntoArrays: true }>>(it),
    Jsonify: (it) => tryMap<Jsonify<Cart>>(it),
    "one in another": (it) => tryMap<Partial<WritableDeep<Deep<Cart>>>>(it),
  };
  test.each(Object.entries(mappers))("%s keeps its constraints", (_, mapper) => {
    expect(mapper(GOOD)).toMatchObject({ ok: true, value: GOOD });
    expect(faultsOf(mapper(BAD))).toEqual(FAULTS);
    expect(faultsOf(mapper({ ...GOOD, stock: { a: [], b: [] } }))).toEqual(["stock too_big"]);
  });

  test("keeps those of a Set and a Map", () => {
    interface Index {
      set: Set<Item> & t.MaxLength<1>;
      map: Map<string, Few> & t.MinLength<1>;
    }
    const input = { set: TWO, map: {} };
    const faults = ["set too_big", "map too_small"];
    expect(faultsOf(tryMap<ReadonlyDeep<Index>>(input))).toEqual(faults);
    expect(faultsOf(tryMap<WritableDeep<Index>>(input))).toEqual(faults);
    expect(faultsOf(tryMap<PartialDeep<Index>>(input))).toEqual(faults);
    expect(faultsOf(tryMap<WritableDeep<Index>>({ set: [], map: { a: TWO } }))).toEqual(["map.a too_big"]);
  });

  test("keeps them wherever it is written", () => {
    type Frozen = ReadonlyDeep<Few>;
    expect(faultsOf(tryMap<Frozen>(TWO))).toEqual(["too_big"]);
    expect(faultsOf(tryMap<{ a: Deep<Few>[] | null }>({ a: [TWO] }))).toEqual(["a.0 too_big"]);
    expect(faultsOf(tryMap<{ a: t.Key<Frozen, "b"> }>({ b: TWO }))).toEqual(["b too_big"]);
    expect([[], TWO].map((it) => faultsOf(tryMap<Deep<Few> & t.MinLength<1>>(it)))).toEqual([
      ["too_small"],
      ["too_big"],
    ]);
  });

  test("keeps them in a generic, under a new name, and in a recursive type", () => {
    interface Box<T> {
      value: T;
    }
    interface Folder {
      children: Folder[] & t.MaxLength<1>;
    }
    interface Page<T> {
      rows: T[] & t.MaxLength<1>;
    }
    expect(faultsOf(tryMap<Jsonify<Page<Item>>>({ rows: TWO }))).toEqual(["rows too_big"]);
    const leaf = { children: [] };
    expect(faultsOf(tryMap<ReadonlyDeep<Box<Few>>>({ value: TWO }))).toEqual(["value too_big"]);
    expect(faultsOf(tryMap<CamelCasedPropertiesDeep<{ my_items: Few }>>({ myItems: TWO }))).toEqual([
      "myItems too_big",
    ]);
    expect(faultsOf(tryMap<ReadonlyDeep<Folder>>({ children: [{ children: [leaf, leaf] }] }))).toEqual([
      "children.0.children too_big",
    ]);
  });

  test("keeps them for is and for a schema, with a Check and a separator", () => {
    type Days = Jsonify<{ days: Date[] & t.MaxLength<1> }>;
    expect([GOOD, BAD].map((it) => is<Deep<Cart>>(it))).toEqual([true, false]);
    expect(jsonSchema<Days>()).toMatchObject({ properties: { days: { maxItems: 1 } } });
    expect(tryMap<ReadonlyDeep<{ a: number[] & t.Check<typeof isEven> }>>({ a: [1] }).ok).toBe(false);
    expect(map<ReadonlyDeep<{ a: t.Separated<number[]> }>>({ a: "1,2" })).toEqual({ a: [1, 2] });
  });

  test("a list that is not made from the constrained one has no constraints", () => {
    type Notes<T> = { [K in keyof T]: string[] };
    type History<T> = { [K in keyof T]: T[K][] };
    type Row<T> = T extends (infer U)[] ? U : never;
    type Mixed = Deep<{ a: Few | string[] }>;
    type Either<T> = (T[] & t.MaxLength<1>) | (T[] & t.MinLength<3>);
    expect([[1], [1, 2]].map((a) => tryMap<Partial<{ a: Either<number> }>>({ a }).ok)).toEqual([true, false]);
    expect(tryMap<Notes<Pick<Cart, "tags">>>({ tags: ["a", "a"] }).ok).toBe(true);
    expect(tryMap<History<Pick<Cart, "items">>>({ items: [[], []] }).ok).toBe(true);
    expect(tryMap<Row<number[][] & t.MaxLength<1>>>([1, 2]).ok).toBe(true);
    expect([["a", "b"], TWO].map((a) => tryMap<Mixed>({ a }).ok)).toEqual([true, false]);
  });
});
