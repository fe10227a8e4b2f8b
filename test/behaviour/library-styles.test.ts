import { jsonSchema, map, options, parse, serialize, stringify, tryMap } from "typemold";
import { describe, expect, test } from "vitest";

describe("a field that wipes out what the base's constructor set", () => {
  const seen = new Set<object>();
  class Entity {
    protected label = "";
    constructor(init?: object) {
      Object.assign(this, init);
    }
    protected touch() {
      this.label = "touched";
    }
  }

  test("is assigned, whatever else the constructor does", () => {
    class Book extends Entity {
      pages?: number;
      copies = 1;
      constructor(init?: { pages?: number; copies?: number }) {
        super(init);
        this.label = this.constructor.name;
        this.touch();
        seen.add(this);
      }
    }
    expect(map<Book>({ pages: 9, copies: 4 })).toMatchObject({ pages: 9, copies: 4 });
    expect(map<Book>({})).toMatchObject({ copies: 1 });
  });

  test("keeps what the subclass then makes of it", () => {
    class Shelf extends Entity {
      width = 1;
      constructor(init: { width?: number }) {
        super(init);
        this.width = (init.width ?? 1) * 10;
      }
    }
    expect(map<Shelf>({ width: 2 }).width).toBe(20);
  });
});

describe("toJSON", () => {
  test("writes a branded class that a converter builds", () => {
    class Cents {
      constructor(private readonly count: number) {}
      toJSON() {
        return this.count / 100;
      }
    }
    type Fee = Cents & { readonly __brand: "Fee" };
    const wire = options({ converters: [(euros: number) => new Cents(euros * 100) as Fee] });
    expect(stringify<{ fee: Fee | null }>(map<{ fee: Fee | null }>({ fee: 2 }, wire), wire)).toBe('{"fee":2}');
  });

  test("that is generic returns its default, or else its bound", () => {
    class Model<Values extends object> {
      constructor(private readonly values: Values) {}
      toJSON<T extends Values>(): T {
        return this.values as T;
      }
    }
    class Visit extends Model<{ on: bigint }> {}
    class Listed<Item> {
      constructor(private readonly item: Item) {}
      toJSON<T = Item>(): T[] {
        return [this.item as unknown as T];
      }
    }
    expect(serialize<Visit>(new Visit({ on: 1n }))).toEqual({ on: "1" });
    expect(serialize<Listed<bigint>>(new Listed(2n))).toEqual(["2"]);
  });

  test("with overloads goes by the one that needs no options", () => {
    class Stamp {
      toJSON(settings: { long: true }): string;
      toJSON(): number;
      toJSON(settings?: { long: true }) {
        return settings ? "one" : 1;
      }
    }
    expect(serialize<Stamp>(new Stamp())).toBe(1);
  });
});

describe("a converter with only a rest parameter", () => {
  class Bag<T> {
    private constructor(readonly things: T[]) {}
    static of<T>(...things: T[]) {
      return new Bag(things);
    }
  }
  const wire = options({ converters: [Bag.of] });

  test("takes a list, or the key of its name", () => {
    expect(map<Bag<bigint>>(["1", 2], wire).things).toEqual([1n, 2n]);
    expect(parse<Bag<number>>(stringify<Bag<number>>(Bag.of(3), wire), wire).things).toEqual([3]);
    expect(tryMap<Bag<number>>([1, "2"], wire)).toMatchObject({ issues: [{ path: [1] }] });
  });

  test("refuses a list that is too long to be arguments", () => {
    const things = new Array(200_000).fill(0);
    for (const input of [things, { things }])
      expect(tryMap<Bag<number>>(input, wire)).toMatchObject({ issues: [{ code: "too_big" }] });
    expect(map<Bag<number>>(things.slice(0, 50_000), wire).things).toHaveLength(50_000);
  });
});

test("a parameter has the comment of the base's property", () => {
  class Place {
    /** @param city Where it is. */
    constructor(readonly city: string) {}
  }
  class Shop extends Place {
    constructor(
      city: string,
      readonly floor: number,
    ) {
      super(city);
    }
  }
  expect(jsonSchema<Shop>()).toMatchObject({ properties: { city: { description: "Where it is." } } });
});
