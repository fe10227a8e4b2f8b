import { InvalidValue, map, MappingError, tryMap } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

class Email {
  constructor(readonly value: string) {
    if (!value.includes("@")) throw new InvalidValue("not an address");
  }
}

describe("building", () => {
  test("parameters come from the keys of the same name, at any depth", () => {
    class User {
      constructor(
        readonly id: number,
        private readonly emails: Email[],
        readonly role = "guest",
        readonly born?: Date,
      ) {}
    }
    const { user } = map<{ user: User }>({ user: { id: 1, emails: [{ value: "a@b" }, "c@d"] } });
    expect(user).toStrictEqual(new User(1, [new Email("a@b"), new Email("c@d")]));
  });

  test("public data fields are assigned afterwards, and nothing else is read", () => {
    class Shape {
      side!: number;
      get area() {
        return this.side ** 2;
      }
    }
    class Tile extends Shape {
      colour = "red";
      private secret = 1;
      protected guarded = 2;
      #hits = 0;
      hit = () => ++this.#hits + this.secret + this.guarded;
    }
    const tile = map<Tile>({ side: 3, area: 1, secret: 5, guarded: 5, hit: 5 });
    expect([tile.area, tile.colour, tile.hit()]).toEqual([9, "red", 4]);
    expect(faults(tryMap<Tile>({ colour: 1 }))).toBe("invalid_type colour, missing_key side");
    expect(faults(tryMap<Tile>({ side: 3, area: 1 }, { unknownKeys: "reject" }))).toBe("unknown_key area");
    const kept = map<Tile>({ side: 3, area: 1, hit: 1, secret: 5, note: "a" }, { unknownKeys: "keep" });
    expect([kept.area, kept.hit(), Reflect.get(kept, "note")]).toEqual([9, 4, "a"]);
  });

  test("a lone object parameter takes the whole input, unless it is a field", () => {
    class Person {
      readonly name: string;
      readonly initial: string;
      constructor(props: { name: string }) {
        this.name = props.name.trim();
        this.initial = this.name[0];
      }
    }
    class Pin {
      constructor(readonly place: { x: number }) {}
    }
    expect({ ...map<Person>({ name: " Ada " }) }).toEqual({ name: "Ada", initial: "A" });
    expect(faults(tryMap<Person>({ name: 1 }))).toBe("invalid_type name");
    expect(faults(tryMap<Person>({ name: "a", b: 1 }, { unknownKeys: "reject" }))).toBe("unknown_key b");
    expect(map<Pin>({ place: { x: 1 } }).place).toEqual({ x: 1 });
  });

  test("a lone scalar or array parameter also takes the bare value", () => {
    class Tags {
      constructor(readonly names: string[] = []) {}
    }
    expect(map<Email>("a@b")).toStrictEqual(new Email("a@b"));
    expect(map<Tags>(["a"])).toStrictEqual(new Tags(["a"]));
    expect(faults(tryMap<{ tags: Tags; email: Email }>({ email: 5 }))).toBe("missing_key tags, invalid_type email");
    expect(map<Email | string>("a@b")).toBe("a@b");
  });

  test("generic classes", () => {
    class Box<T> {
      readonly all: T[];
      constructor(first: T, more: { items: T[] }, patch?: Partial<T>) {
        this.all = [{ ...first, ...patch }, ...more.items];
      }
    }
    class Tree<T> {
      constructor(
        readonly value: T,
        readonly kids: Tree<T>[],
      ) {}
    }
    class Dates extends Tree<Date> {}
    expect(map<Box<{ n: number }>>({ first: { n: 1 }, more: { items: [{ n: 2 }] }, patch: { n: 3 } }).all).toEqual([
      { n: 3 },
      { n: 2 },
    ]);
    expect(faults(tryMap<Box<{ n: string }>>({ first: { n: 1 }, more: { items: [1] }, patch: { n: 3 } }))).toBe(
      "invalid_type first.n, invalid_type more.items.0, invalid_type patch.n",
    );
    const dates = map<Dates>({ value: "2020-01-01", kids: [{ value: "2021-01-01", kids: [] }] });
    expect(dates).toStrictEqual(new Dates(new Date("2020-01-01"), [new Tree(new Date("2021-01-01"), [])]));
  });

  test("rest parameters, overloads, class expressions and subclasses of Error", () => {
    const Path = class {
      readonly parts: string[];
      constructor(root: string, ...rest: string[]) {
        this.parts = [root, ...rest];
      }
    };
    class Span {
      readonly size: number;
      constructor(size: number, unit: "px");
      constructor(from: number, to: number);
      constructor(a: number, b: number | "px") {
        this.size = b === "px" ? a : b - a;
      }
    }
    class Failure extends Error {
      status = 500;
    }
    expect(map<InstanceType<typeof Path>>({ root: "a", rest: ["b"] })).toStrictEqual(new Path("a", "b"));
    expect(
      map<Span[]>([
        { size: 1, unit: "px" },
        { from: 1, to: 3 },
      ]).map(({ size }) => size),
    ).toEqual([1, 2]);
    expect(map<Failure>({ message: "no", status: 404 })).toMatchObject({ message: "no", status: 404 });
  });
});

describe("in unions", () => {
  const built: string[] = [];
  class Card {
    readonly via = "card";
    retries = 2;
  }
  class Cash {
    readonly via = "cash";
  }
  class Cat {
    constructor(
      readonly name: string,
      readonly lives?: number,
    ) {
      built.push("cat");
    }
  }
  class Dog {
    constructor(
      readonly name: string,
      readonly tricks?: number,
    ) {
      built.push("dog");
    }
  }

  test("a literal field is a discriminant", () => {
    expect(map<Card | Cash>({ via: "card" })).toStrictEqual(new Card());
    expect(faults(tryMap<Card | Cash>({ via: "cheque" }))).toBe("invalid_value via");
  });

  test("the member that uses most keys wins, and no other is built", () => {
    built.length = 0;
    expect(map<Cat | Dog>({ name: "a", tricks: 1 })).toBeInstanceOf(Dog);
    expect(map<Cat[] | Dog[]>([{ name: "a", tricks: 1 }])[0]).toBeInstanceOf(Dog);
    expect(map<Cat | { name: string; age: number }>({ name: "a", age: 1 })).toStrictEqual({ name: "a", age: 1 });
    expect(map<{ pet: Cat; n: number } | { pet: Dog; n: string }>({ pet: { name: "a" }, n: "1" }).pet).toBeInstanceOf(
      Dog,
    );
    expect(built).toEqual(["dog", "dog", "dog"]);
  });

  test("on a tie a named shape beats a Record, and any other tie is ambiguous", () => {
    expect(map<Cat | Record<string, string>>({ name: "a" })).toBeInstanceOf(Cat);
    expect(map<Cat | Record<string, string>>({ name: "a", b: "c" })).toStrictEqual({ name: "a", b: "c" });
    built.length = 0;
    expect(faults(tryMap<Cat | Dog>({ name: "a" }))).toBe("ambiguous_union");
    expect(faults(tryMap<Cat | { name: string }>({ name: "a" }))).toBe("ambiguous_union");
    expect(faults(tryMap<Cat[] | Dog[]>([{ name: "a" }]))).toBe("ambiguous_union");
    expect(built).toEqual([]);
  });
});

describe("what users' code throws", () => {
  class Thrower {
    constructor(readonly error: unknown) {
      throw error;
    }
  }
  const throwing = (error: unknown) => [{ error }];

  test("InvalidValue is an issue at that path", () => {
    expect(faults(tryMap<{ a: Email; b: Email }>({ a: "x", b: { value: "y" } }))).toBe("custom a, custom b");
    const result = tryMap<Thrower[]>(throwing(new InvalidValue("no", { code: "taken", params: { n: 1 } })));
    expect(result).toMatchObject({ issues: [{ code: "taken", path: [0], message: "no", params: { n: 1 } }] });
  });

  test("a nested MappingError adds its issues under that path", () => {
    class Settings {
      readonly port: number;
      constructor(json: string) {
        this.port = map<{ port: number }>(JSON.parse(json)).port;
      }
    }
    expect(faults(tryMap<{ a: 1; settings: Settings }>({ settings: '{"port":"1"}' }))).toBe(
      "missing_key a, invalid_type settings.port",
    );
  });

  test("anything else passes through unchanged, unless it is in rejectOn", () => {
    const error = new RangeError("too far");
    expect(() => tryMap<Thrower[]>(throwing(error))).toThrow(error);
    expect(() => map<Thrower[]>(throwing(error), { rejectOn: [TypeError] })).not.toThrow(MappingError);
    expect(tryMap<Thrower[]>(throwing(error), { rejectOn: [RangeError] })).toMatchObject({
      issues: [{ code: "custom", message: "too far" }],
    });
  });

  test("a constructor never sees an argument that failed", () => {
    expect(faults(tryMap<Email>({ value: 5 }))).toBe("invalid_type value");
  });
});

test("a read-only view of a class with methods is that class", () => {
  type Frozen<T> = { readonly [K in keyof T]: T[K] extends object ? Frozen<T[K]> : T[K] };
  type When = Readonly<Date>;
  class Counter {
    constructor(private count: number) {}
    next() {
      return ++this.count;
    }
  }
  type Row = [Readonly<Counter>, Readonly<Map<string, 1>>, When, Frozen<{ at: Date }>];
  const date = new Date("2020-01-01");
  expect(map<Row>([1, { a: 1 }, "2020-01-01", { at: "2020-01-01" }])).toStrictEqual([
    new Counter(1),
    new Map([["a", 1]]),
    date,
    { at: date },
  ]);
});

test("a kept key never sets a private member", () => {
  class User {
    declare private isAdmin?: boolean;
    protected role?: string;
    constructor(readonly id: number) {}
  }
  const user = map<User>({ id: 1, isAdmin: true, role: "root", constructor: 1, note: "a" }, { unknownKeys: "keep" });
  expect(JSON.stringify(user)).toBe('{"id":1,"note":"a"}');
});

class Origin {
  static readonly zero = Origin.from({ x: 0 });
  constructor(readonly x: number) {}
  static from(input: unknown) {
    return map<Origin>(input);
  }
}

test("a class can be mapped while its static fields are being set", () => {
  expect(Origin.zero).toStrictEqual(new Origin(0));
});

test("a required field is required, even where the constructor takes a Partial", () => {
  class Point {
    x!: number;
    y = 0;
    constructor(init?: Partial<Point>) {
      Object.freeze(Object.assign(this, init));
    }
  }
  expect({ ...map<Point>({ x: 1, z: 1 }, { unknownKeys: "keep" }) }).toEqual({ x: 1, y: 0 });
  expect([{}, { y: 1 }].map((input) => faults(tryMap<Point>(input)))).toEqual(["missing_key x", "missing_key x"]);
});

test("under freeze, the user's code can still change its arguments", () => {
  class Branch {
    #sizes: number[];
    parent?: Branch;
    constructor(
      readonly kids: Branch[],
      sizes: number[] = [],
    ) {
      this.#sizes = sizes.sort();
      for (const kid of kids) kid.parent = this;
    }
    get sizes() {
      return this.#sizes;
    }
  }
  const root = map<Branch>({ kids: [{ kids: [], sizes: [2, 1] }] }, { freeze: true });
  const [kid] = root.kids;
  expect([kid.parent === root, kid.sizes]).toEqual([true, [1, 2]]);
  expect([root, root.kids, kid, kid.sizes].map(Object.isFrozen)).toEqual([true, true, true, true]);
  expect(tryMap<Branch>({ kids: 1 }, { freeze: true }).ok).toBe(false);
  const sorted = map<number[]>([2, 1], { freeze: true, converters: [(list: number[]) => list.sort()] });
  expect([sorted, Object.isFrozen(sorted)]).toEqual([[1, 2], true]);
});

test("a named class expression can map itself while it is being defined", () => {
  const Outer = class Inner {
    size = 1;
    static first = map<Inner>({});
  };
  expect(Outer.first).toBeInstanceOf(Outer);
});
