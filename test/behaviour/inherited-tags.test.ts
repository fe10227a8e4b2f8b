import { map, serialize, tryMap } from "typemold";
import type { Check, Int, Min, NonEmpty, Patch, Variant, With } from "typemold";
import { describe, expect, expectTypeOf, test } from "vitest";
import { faults } from "../support/results.js";

type Snake = With<{ keys: "snake_case" }>;
type Row = { rowId: number; note: string } & Snake;
const isPositive = (row: { n: number }) => row.n > 0;

describe("extends passes on", () => {
  test("With, through an alias and into an intersection", () => {
    interface Named extends Row {
      fullName: string;
    }
    const wire = { row_id: 1, note: "a", full_name: "b" };
    expect(serialize<Named>(map<Named>(wire))).toEqual(wire);
    expect(map<Named & { isNew: true }>({ ...wire, is_new: true })).toMatchObject({ rowId: 1, isNew: true });
  });

  test("Variant, with a type argument", () => {
    interface Message<Name extends string> extends Variant<Name> {
      id: number;
    }
    interface Ping extends Message<"ping"> {
      n: 1;
    }
    expect(faults(tryMap<Ping | Message<"pong">>({ type: "pong", id: 1 }))).toBe("ok");
    expect(faults(tryMap<Ping | Message<"pong">>({ type: "ping", id: 1 }))).toBe("missing_key n");
  });

  test("constraints", () => {
    interface Counted extends Check<typeof isPositive> {
      n: number;
    }
    interface Adult extends Min<18> {}
    expect(isPositive(map<Counted>({ n: 1 }))).toBe(true);
    expect(faults(tryMap<[Counted, number & Adult]>([{ n: 0 }, 17]))).toBe("custom 0, too_small 1");
  });
});

test("a constraint adds no key, and leaves a plain record one", () => {
  type Counted = { n: number } & Check<typeof isPositive> & Snake & Variant<"counted">;
  const labels: Record<keyof Counted, string> = { n: "count" };
  const record: Record<string, unknown> = map<Counted>({ type: "counted", n: 1 });
  expectTypeOf<keyof Counted>().toEqualTypeOf<"n">();
  expect(Object.keys(record)).toEqual(Object.keys(labels));
});

export const toTag = (text: string): Tag => ({ text });
export const fromTag = (tag: Tag) => tag.text;
interface Tag extends With<{ converters: [typeof toTag]; serializers: [typeof fromTag] }> {
  text: string;
}
export const trimmed = (text: string) => text.trim();
export const quoted = (text: string) => `<${text}>`;

test("the functions in a With apply to the type that extends it, and two that tidy run in turn", () => {
  expect(map<Tag[]>(["a"])).toEqual([{ text: "a" }]);
  expect(serialize<Tag[]>([{ text: "a" }])).toEqual(["a"]);
  type Trimmed = string & With<{ converters: [typeof trimmed] }>;
  expect(map<Trimmed & With<{ converters: [typeof quoted] }>>(" a ")).toBe("<a>");
});

describe("a mapped type", () => {
  test("keeps the With of the type that it maps", () => {
    type Patch = Partial<Omit<Row, "note">>;
    type Only<T extends Row> = Pick<T, "rowId">;
    const wire = { row_id: 1 };
    expect(map<[Partial<Row>, Patch, Only<Row>]>([wire, wire, wire])).toEqual(Array(3).fill({ rowId: 1 }));
  });

  test("keeps a Check on the whole where its predicate takes the new type, and a Patch runs none", () => {
    type Counted = { n: number; label?: string } & Check<typeof isPositive>;
    type Flat<T> = { [K in keyof T]: T[K] } & {};
    type Frozen<T> = T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
    type All = [
      Readonly<Counted>,
      Omit<Counted, "label">,
      Pick<Counted, "n">,
      Flat<Counted>,
      Frozen<Counted>,
      Patch<Counted>,
    ];
    expect(faults(tryMap<All>(Array(6).fill({ n: 0 })))).toBe("custom 0, custom 1, custom 2, custom 3, custom 4");
  });

  test("keeps With and constraints where it has no alias, and takes none from a type that it only holds", () => {
    type Frozen<T> = T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
    type Without<T, K> = { [P in Exclude<keyof T, K>]: T[P] };
    type Both<T> = { [K in "leftOne" | "rightOne"]?: T };
    type ByName = Record<NonEmpty<string>, Row>;
    expect(map<Frozen<Row>>({ row_id: 1, note: "" })).toEqual({ rowId: 1, note: "" });
    expect(faults(tryMap<Without<{ n: number; m: 1 } & Check<typeof isPositive>, "m">>({ n: 0 }))).toBe("custom");
    expect(map<ByName>({})).toEqual({});
    expect(faults(tryMap<Frozen<{ a: Int; at: Date & Min<"2020-01-01"> }>>({ a: 0.5, at: "2019-01-01" }))).toBe(
      "invalid_type a, too_small at",
    );
    expect(map<Both<Row>>({ leftOne: { row_id: 1, note: "" } })).toEqual({ leftOne: { rowId: 1, note: "" } });
  });

  test("takes no constrained or branded value for an object", () => {
    type Deep<T> = { [K in keyof T]?: T[K] extends object ? Deep<T[K]> : T[K] };
    type Order = { id: string & { brand: "id" }; count: Int; lines: NonEmpty<{ at: Int }[]> };
    const order = { id: "a", count: 1, lines: [{}] };
    expect(map<Deep<Order>>(order)).toEqual(order);
    expect(faults(tryMap<Deep<Order>>({ count: 0.5, lines: [] }))).toBe("invalid_type count, too_small lines");
    expect(faults(tryMap<Readonly<NonEmpty<string[]>>>([]))).toBe("too_small");
  });

  test("knows a branded primitive where no alias tells what was mapped", () => {
    type Deep<T> = T extends object ? { readonly [K in keyof T]: Deep<T[K]> } : T;
    expect(map<Deep<{ id: string & { brand: "id" } }>>({ id: "a" })).toEqual({ id: "a" });
  });
});
