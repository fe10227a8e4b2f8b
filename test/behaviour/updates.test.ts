import { is, jsonSchema, map, options, serialize, stringify, tryMap } from "typemold";
import type {
  MapperFor,
  Default,
  Factory,
  Fallback,
  Flatten,
  Ignore,
  InputOnly,
  Key,
  Min,
  MinLength,
  OutputOnly,
  Patch,
} from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

describe("a Patch", () => {
  interface Listing {
    title: Key<string & MinLength<2>, "headline">;
    isOpen: Default<boolean, true>;
    plan: Fallback<"free" | "paid", "free">;
    price: number | null;
    tags: string[];
    seller: { name: string; rating: Default<number, 3> };
    history?: Patch<Listing>[];
  }

  test("has only the keys that were sent, under every option that fills in others", () => {
    expect(map<Patch<Listing>>({})).toStrictEqual({});
    expect(map<Patch<Listing>>({}, { coerce: true })).toStrictEqual({});
    expect(map<Patch<Listing>>({ history: [{}] }, { looseNulls: true })).toStrictEqual({ history: [{}] });
    expect(map<Patch<Listing>>({ price: null, isOpen: false })).toStrictEqual({ isOpen: false, price: null });
    expect(JSON.stringify(jsonSchema<Patch<Pick<Listing, "isOpen" | "plan">>>())).not.toMatch(/default|required/);
  });

  test("reads what was sent as the whole type does", () => {
    const input = { headline: "ab", plan: "free", price: "", tags: "a", seller: { name: "n" } };
    const expected = { title: "ab", plan: "free", price: null, tags: ["a"], seller: { name: "n", rating: 3 } };
    expect(map<Patch<Listing>>(input, { coerce: true })).toStrictEqual(expected);
    expect(faults(tryMap<Patch<Listing>>({ plan: "gold" }))).toBe("invalid_value plan");
    expect(faults(tryMap<Patch<Listing>>({ headline: "a", seller: {} }))).toBe(
      "too_small headline, missing_key seller.name",
    );
    expect(serialize<Patch<Listing>>({ title: "ab" })).toStrictEqual({ headline: "ab" });
  });

  test("stays one through an alias, an intersection, Omit and extends", () => {
    type Edit = Patch<Listing>;
    interface Reasoned extends Patch<Listing> {
      reason: Default<string, "none">;
    }
    type All = [Edit, Edit & { id: number }, Omit<Edit, "tags">, Reasoned, (Edit | null)[]];
    expect(map<All>([{}, { id: 1 }, {}, {}, [{}]])).toStrictEqual([{}, { id: 1 }, {}, { reason: "none" }, [{}]]);
  });

  test("can be asked for by a generic function", () => {
    const changesOf = <T>(body: unknown, _mapper?: MapperFor<Patch<T>>) => map<Patch<T>>(body);
    expect(changesOf<Listing>({ price: 1 })).toStrictEqual({ price: 1 });
  });

  test("of a class is plain, has no method, getter or private field, and knows the constructor's keys", () => {
    class Shelf {
      colour = "oak";
      private load = 0;
      readonly width: number;
      readonly builtAt: Date;
      constructor(props: { width: Key<number & Min<1>, "w">; builtAt: Date }) {
        ({ width: this.width, builtAt: this.builtAt } = props);
      }
      get area() {
        return this.width;
      }
      empty() {}
    }
    const patch = map<Patch<Shelf>>({ w: 2, builtAt: "2020-01-01", load: 1, area: 1, empty: 1 });
    expect(patch).toStrictEqual({ width: 2, builtAt: new Date("2020-01-01") });
    expect(faults(tryMap<Patch<Shelf>>({ w: 0 }))).toBe("too_small w");
  });
});

describe("a property that goes one way, or neither", () => {
  class Customer {
    pin!: InputOnly<string>;
    listeners: Ignore<Set<() => Promise<void>>> = new Set();
    #digest: number;
    constructor(
      readonly id: OutputOnly<number> = 1,
      readonly name: string,
      phrase: InputOnly<string>,
    ) {
      this.#digest = phrase.length;
    }
    get strength(): OutputOnly<number> {
      return this.#digest;
    }
  }
  const input = { id: 9, name: "a", phrase: "abc", pin: "1", strength: 9 };

  test("of a class", () => {
    const customer = map<Customer>({ ...input, listeners: 1 }, { unknownKeys: "keep" });
    expect([customer.id, customer.pin, customer.listeners]).toEqual([1, "1", new Set()]);
    expect(stringify(customer)).toBe('{"id":1,"name":"a","strength":3}');
    expect([is<Customer>(customer), map<Customer>(customer) === customer]).toEqual([true, true]);
  });

  test("what is written may be sent back, and what is ignored is an unknown key", () => {
    const strict = options({ unknownKeys: "reject" });
    expect(faults(tryMap<Customer>({ ...input, listeners: [] }, strict))).toBe("unknown_key listeners");
  });

  test("of a plain object, where no index signature brings it back", () => {
    interface Row {
      id?: OutputOnly<Key<number, "ID">>;
      version: OutputOnly<Default<number, 0>>;
      audit?: OutputOnly<Flatten<{ by: string }>>;
      token: InputOnly<string>;
      timer?: Ignore<symbol>;
    }
    const row = map<Row>({ ID: "x", version: "x", by: 1, token: "t" }, { unknownKeys: "reject" });
    expect(row).toStrictEqual({ version: 0, token: "t" });
    const full = { id: 1, version: 2, audit: { by: "a" }, token: "t", timer: Symbol(), other: 3 };
    expect(serialize<Row & Record<string, unknown>>(full)).toStrictEqual({ ID: 1, version: 2, by: "a", other: 3 });
    expect(map<Patch<Row>>({ ID: 1, version: 2 })).toStrictEqual({});
  });

  test("under props, an untyped parameter and a factory", () => {
    class Copied {
      role: OutputOnly<string> = "user";
      constructor(init: Partial<Copied>) {
        Object.assign(this, init);
      }
    }
    class Loose {
      role: OutputOnly<string> = "user";
      constructor(init: unknown) {
        Object.assign(this, init);
      }
    }
    class Made {
      private constructor(
        readonly name: string,
        readonly key: InputOnly<string>,
        readonly role: OutputOnly<string>,
      ) {}
      static of(name: string, key: string, role = "user"): Factory<Made> {
        return new Made(name, key, role);
      }
    }
    const sent = { name: "a", key: "k", role: "admin" };
    expect(serialize(map<[Copied, Loose, Made]>([sent, sent, sent]))).toStrictEqual([
      { role: "user" },
      { role: "user" },
      { name: "a", role: "user" },
    ]);
  });

  test("in a schema", () => {
    const { properties, required } = jsonSchema<Customer>();
    expect([properties, required]).toEqual([
      {
        id: { type: "number", readOnly: true },
        name: { type: "string" },
        phrase: { type: "string", writeOnly: true },
        pin: { type: "string", writeOnly: true },
        strength: { type: "number", readOnly: true },
      },
      ["name", "phrase", "pin"],
    ]);
  });
});
