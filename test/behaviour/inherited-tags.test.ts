import { map, serialize, tryMap } from "typemold";
import type { Check, Int, Min, NonEmpty, Variant, With } from "typemold";
import { describe, expect, test } from "vitest";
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

describe("a mapped type", () => {
  test("keeps the With of the type that it maps", () => {
    type Patch = Partial<Omit<Row, "note">>;
    type Only<T extends Row> = Pick<T, "rowId">;
    const wire = { row_id: 1 };
    expect(map<[Partial<Row>, Patch, Only<Row>]>([wire, wire, wire])).toEqual(Array(3).fill({ rowId: 1 }));
  });

  test("keeps a Check on the whole only if it keeps the keys", () => {
    type Counted = { n: number } & Check<typeof isPositive>;
    expect(faults(tryMap<[Readonly<Counted>, Partial<Counted>]>([{ n: 0 }, {}]))).toBe("custom 0");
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
