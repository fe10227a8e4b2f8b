import { is, jsonSchema, map, mapArguments, options, serialize, tryMap, tryParse, type Result } from "typemold";
import type * as mold from "typemold";
import { describe, expect, test } from "vitest";

const tags = options({ docTags: true });
const faults = (result: Result<unknown>) =>
  result.ok ? [] : result.issues.map(({ code, path }) => `${code} ${path.join(".")}`.trim());

/**
 * @minimum 0
 * @maximum 40
 */
type Age = number;
/** @format email */
type Email = string;
/** @format uuid */
type Uuid = string;

describe("on a property", () => {
  interface Item {
    /** @exclusiveMinimum 0 @exclusiveMaximum 10 @multipleOf 0.5 */
    price?: number | null;
    /**
     * A name — such as `@minimum 3` or me@example.com.
     * @minLength 2
     * @maxLength 4
     * @pattern ^[a-z@{}]+\d*\/?$
     */
    name?: string;
    /**
     * @minItems 1
     * @maxItems 2
     * @uniqueItems
     * @items.maxLength 1
     */
    codes?: string[];
    /** @minProperties 1 */
    labels?: Record<string, string>;
    /** @minimum 2020-01-01 @format date-time */
    at?: Date;
    /** @minimum 1 @minLength 1 */
    either?: number | string | boolean;
    /** @integer */
    count?: number;
  }
  const bad = { price: 0, name: "A", codes: ["a", "a"], labels: {}, at: "2019-01-01", either: "", count: 0.5 };

  test("tags are constraints, and only on request", () => {
    expect(faults(tryMap<Item>(bad))).toEqual([]);
    const expected = ["too_small price", "too_small name", "invalid_format name", "not_unique codes.1"];
    expected.push("too_small labels", "too_small at", "too_small either", "invalid_type count");
    const pathOf = (fault: string) => fault.split(" ")[1]?.split(".")[0];
    expect(faults(tryMap<Item>(bad, tags)).map(pathOf)).toEqual(expected.map(pathOf));
    expect(faults(tryParse<Item>(JSON.stringify(bad), tags))).toEqual(faults(tryMap<Item>(bad, tags)));
    expect(faults(tryMap<Item>({ codes: ["ab"] }, tags))).toEqual(["too_big codes.0"]);
    expect(faults(tryMap<Item>({ price: null, name: "a@1/", codes: ["a"], either: false }, tags))).toEqual([]);
    expect([is<Item>({ price: 10 }, tags), is<Item>({ price: 9.5 }, tags)]).toEqual([false, true]);
    expect(serialize<Item>({ price: 10 }, tags)).toEqual({ price: 10 });
  });

  test("With turns them on and off", () => {
    type On = mold.With<{ docTags: true }>;
    expect(
      faults(tryMap<{ on: Item & On; off: Item; age: Age & On }>({ on: { price: 0 }, off: bad, age: 41 })),
    ).toEqual(["too_small on.price", "too_big age"]);
    expect(faults(tryMap<{ off: Item & mold.With<{ docTags: false }> }>({ off: bad }, tags))).toEqual([]);
  });

  test("they last through utility types, and join the type's own constraints", () => {
    expect(faults(tryMap<Required<Pick<Item, "price">>>({ price: 11 }, tags))).toEqual(["too_big price"]);
    expect(faults(tryMap<mold.Patch<Item>>({ price: 11 }, tags))).toEqual(["too_big price"]);
    interface Both {
      /** @maximum 50 */
      age: mold.Key<Age & mold.Min<18>, "years">;
      /** @maxLength 1 */
      parts?: mold.Via<string, typeof trim>;
    }
    expect(jsonSchema<Both>(tags).properties).toMatchObject({ years: { minimum: 18, maximum: 40 } });
    expect(faults(tryMap<Both>({ years: 20, parts: " a " }, tags))).toEqual([]);
    expect(faults(tryMap<Both>({ years: 20, parts: "ab" }, tags))).toEqual(["too_big parts"]);
  });
});

export const trim = (text: string) => text.trim();

describe("on an alias", () => {
  interface Page<T> {
    items: T[];
    total: number;
  }
  interface Ages extends Page<Age> {}
  type Nested = Age | Nested[];
  type Tree<T> = { value: T; kids: Tree<T>[] };
  type Outcome<T> = { ok: true; value: T } | { ok: false };

  test("they hold wherever the alias is written, and not for its neighbours", () => {
    interface Uses {
      plain: Age | null;
      list: readonly Age[];
      set: Set<Age>;
      pair: [number, Age, ...Age[]];
      record: Record<string, Age>;
      fixed: Partial<Record<"a", Age>>;
      indexed: { [key: string]: Age };
      byMail: Map<Email, number>;
      page: Page<Age>;
      part: Omit<Page<Age>, "total">;
      heir: Ages;
      nested: Nested;
      tree: Tree<Age>;
      outcome: Outcome<Age>;
      preset: mold.Default<Age, 3>;
    }
    const page = { items: [41], total: 41 };
    const input = {
      ...{
        plain: 41,
        list: [41],
        set: [41],
        pair: [41, 41, 41],
        record: { a: 41 },
        fixed: { a: 41 },
        indexed: { a: 41 },
      },
      ...{ byMail: [["a", 41]], page, part: page, heir: page, nested: [[[41]]] },
      ...{ tree: { value: 1, kids: [{ value: 41, kids: [] }] }, outcome: { ok: true, value: 41 }, preset: 41 },
    };
    expect(faults(tryMap<Uses>(input, tags)).map((it) => it.split(" ")[1])).toEqual([
      ...["plain", "list.0", "set.0", "pair.1", "pair.2", "record.a", "fixed.a", "indexed.a", "byMail.0.0"],
      ...[
        "page.items.0",
        "part.items.0",
        "heir.items.0",
        "nested.0.0.0",
        "tree.kids.0.value",
        "outcome.value",
        "preset",
      ],
    ]);
    expect(faults(tryMap<Age[]>([41], tags))).toEqual(["too_big 0"]);
    expect(faults(tryMap<mold.Separated<Age[], ",">>("1,41", tags))).toEqual(["too_big 1"]);
    expect(faults(tryMap<mold.Patch<Page<Age>>>({ items: [41] }, tags))).toEqual(["too_big items.0"]);
    expect(faults(tryMap<number[]>([41], tags))).toEqual([]);
    expect(tryMap<Record<Email, number>>({ a: 1 }, tags).ok).toBe(false);
  });

  test("each member of a union keeps its own", () => {
    const verdicts = ["a@b.org", "123e4567-e89b-12d3-a456-426614174000", "x", 40, 41, -1, -2].map(
      (input) => tryMap<Email | Uuid | Age | -1>(input, tags).ok,
    );
    expect(verdicts).toEqual([true, true, false, true, false, true, false]);
  });
});

test("they hold for parameters, and for the properties of classes however those are filled", () => {
  class Percent {
    constructor(/** @maximum 100 */ readonly value: number) {}
  }
  class Named {
    /** @minLength 2 */
    name: string;
    /** @maximum 9 */
    doubled: number;
    /** @minimum 0 */
    visits = 0;
    constructor(name: string, half: number) {
      this.name = name;
      this.doubled = half * 2;
    }
  }
  class FromInit {
    /** @minLength 2 */
    name: string;
    constructor(init: { name: string }) {
      this.name = init.name;
    }
  }
  function greet(/** @minLength 2 */ name: string, age: Age) {
    return [name, age];
  }
  expect([101, { value: 101 }, 100].map((input) => tryMap<Percent>(input, tags).ok)).toEqual([false, false, true]);
  expect(faults(tryMap<Named>({ name: "x", half: 1, visits: -1 }, tags))).toEqual([
    "too_small name",
    "too_small visits",
  ]);
  expect(tryMap<Named>({ name: "xy", half: 5 }, tags).ok).toBe(false);
  expect(faults(tryMap<FromInit>({ name: "x" }, tags))).toEqual(["too_small name"]);
  expect(greet(...mapArguments<typeof greet>({ name: "xy", age: 40 }, tags))).toEqual(["xy", 40]);
  expect(() => mapArguments<typeof greet>({ name: "x", age: 41 }, tags)).toThrow(/name[^]*age/);
});

describe("in the styles of OpenAPI generators", () => {
  interface Api {
    schemas: {
      /** Format: uuid */
      Key: string;
      Job: {
        keys?: Api["schemas"]["Key"][];
        /**
         * Format: date-time
         * @description When it ran.
         */
        ranAt?: string | null;
        /** Format: int32 */
        tries?: number;
        /** Format: binary */
        log?: string;
        /**
         * @default 5
         * @enum {string}
         */
        level: "5" | "6";
        /**
         * @min 0
         * @exclusiveMin true
         * @default 1
         * @example 2.5
         * @deprecated Use level.
         */
        weight?: number;
      };
    };
  }
  type Job = Api["schemas"]["Job"];

  test("formats and flags are read, and a required key gets its default", () => {
    const input = { keys: ["k"], ranAt: "soon", tries: 2 ** 31, log: "x", weight: 0 };
    expect(faults(tryMap<Job>(input, tags))).toEqual([
      "invalid_format keys.0",
      "invalid_format ranAt",
      "too_big tries",
      "too_small weight",
    ]);
    expect(map<Job>({}, tags)).toStrictEqual({ level: "5" });
    expect(map<Job>({ level: null }, { docTags: true, looseNulls: true })).toStrictEqual({ level: "5" });
  });

  test("the schema has them, with the annotations", () => {
    expect(jsonSchema<Job>(tags).properties).toEqual({
      keys: { type: "array", items: { type: "string", format: "uuid" } },
      ranAt: { type: ["string", "null"], format: "date-time", description: "When it ran." },
      tries: { type: "integer", minimum: -(2 ** 31), maximum: 2 ** 31 - 1, format: "int32" },
      log: { type: "string", format: "binary" },
      level: { type: "string", enum: ["5", "6"], default: "5" },
      weight: { type: "number", exclusiveMinimum: 0, default: 1, examples: [2.5], deprecated: true },
    });
    expect(jsonSchema<Job>({ ...tags, target: "openapi-3.0", describes: "serialize" }).properties).toMatchObject({
      weight: { minimum: 0, exclusiveMinimum: true, example: 2.5 },
    });
    /**
     * @title A box
     * @minProperties 1
     */
    interface Box {
      [key: string]: number;
    }
    expect(jsonSchema<Box>(tags)).toMatchObject({ title: "A box", minProperties: 1 });
  });
});

test("the hover text of typemold's own types stays out of a schema", () => {
  interface Row {
    id: mold.Int32;
    /** @minimum 2 */
    count: mold.PositiveInt;
    names: mold.Default<mold.NonEmpty<string & mold.Trim>[] & mold.Unique, []>;
  }
  expect(JSON.stringify(jsonSchema<Row>(tags))).not.toMatch(/examples|description/);
  expect(jsonSchema<Row>(tags)).toMatchObject({ properties: { count: { minimum: 2 } } });
});
