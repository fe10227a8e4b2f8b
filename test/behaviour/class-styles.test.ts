import { is, map, options, serialize, tryMap, type Default, type Key, type Max } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- These are the constructors that people write. */

describe("an untyped parameter", () => {
  test("that is optional does not let the constructor's fallbacks replace what was given", () => {
    class Settings {
      isOn: boolean;
      cents: number;
      constructor(json?: any) {
        this.isOn = json?.isOn || true;
        this.cents = (json?.cents ?? 0) * 100;
      }
    }
    expect(serialize(map<Settings>({ isOn: false, cents: 5 }))).toEqual({ isOn: false, cents: 5 });
    expect(serialize(map<Settings>({}))).toEqual({ isOn: true, cents: 0 });
  });

  test("that is used as a whole leaves a field with its given value", () => {
    class Failure {
      reason: string;
      constructor(cause: unknown) {
        this.reason = String(cause);
      }
    }
    expect(map<Failure>({ reason: "late" }).reason).toBe("late");
  });

  test("sets no private field when other parameters stand beside it", () => {
    class Model {
      name!: string;
      private isSaved = false;
      constructor(
        readonly id: number,
        attributes?: any,
      ) {
        Object.assign(this, attributes);
      }
    }
    const model = map<Model>({ id: 1, name: "n", isSaved: true, attributes: { isSaved: true, id: "x" } });
    expect({ ...model }).toEqual({ id: 1, name: "n", isSaved: false });
    expect(serialize(model)).toEqual({ id: 1, name: "n" });
  });

  test("may be written as object or {}", () => {
    class Loose {
      size!: number;
      private isSaved = false;
      constructor(data: object) {
        Object.assign(this, data);
      }
    }
    class Looser extends Loose {
      constructor(data: {} = {}) {
        super(data);
      }
    }
    const input = { size: 1, isSaved: true, data: { isSaved: true } };
    for (const each of map<[Loose, Looser]>([input, input])) expect({ ...each }).toEqual({ size: 1, isSaved: false });
  });
});

test("a parameter that takes any key cannot replace a private field or a method", () => {
  class Row {
    id!: number;
    private isSaved = false;
    constructor(data: { id: number; [column: string]: unknown }) {
      Object.assign(this, data);
    }
    save() {}
  }
  expect({ ...map<Row>({ id: 1, note: "n" }) }).toEqual({ id: 1, isSaved: false, note: "n" });
  expect([tryMap<Row>({ id: 1, isSaved: true }).ok, tryMap<Row>({ id: 1, save: 1 }).ok]).toEqual([false, false]);
});

test("a parameter that takes the class's data, or else a list, gets the data", () => {
  class Point {
    readonly x!: number;
    constructor(values: Partial<Point> | [number] = {}) {
      Object.defineProperty(this, "x", { value: Array.isArray(values) ? values[0] : (values.x ?? 0) });
    }
  }
  expect(map<Point>({ x: 2 }).x).toBe(2);
});

test("a fault in a longer overload's argument does not fall to a shorter overload", () => {
  class Range {
    constructor(from: number);
    constructor(from: number, to: Key<number, "until">);
    constructor(
      readonly from: number,
      private readonly to = Infinity,
    ) {}
  }
  expect(map<Range[]>([{ from: 1 }, { from: 1, until: 2 }])).toEqual([new Range(1), new Range(1, 2)]);
  expect(tryMap<Range>({ from: 1, until: "2" }).ok).toBe(false);
});

test("an instance that a helper has frozen gives an issue, and no TypeError", () => {
  const deepFreeze = (value: object) => void Object.freeze(value);
  class Order {
    readonly notes: string[] = [];
    constructor(readonly id: number) {
      deepFreeze(this);
    }
  }
  expect(map<Order>(serialize(new Order(1)))).toEqual(new Order(1));
  expect(faults(tryMap<Order>({ id: 1, notes: ["a"] }))).toBe("invalid_value notes");
});

test("text that a constructor fails to parse is an issue", () => {
  class Reading {
    at: Date;
    value: number;
    constructor(at: string | Date, value: string) {
      this.at = new Date(at);
      this.value = Number(value);
    }
  }
  expect(is<Reading>(map<Reading>({ at: "2020-01-01", value: "1.5" }))).toBe(true);
  const result = tryMap<Reading>({ at: "soon", value: "much" });
  expect(result.ok || result.issues.map(({ path }) => path)).toEqual([["at"], ["value"]]);
});

test("a class reads what its toJSON writes through its static from, and still takes its keys", () => {
  class Version {
    constructor(
      readonly major: number,
      readonly minor: number,
    ) {}
    static from(text: string) {
      const [, major, minor] = /^(\d+)\.(\d+)$/.exec(text) ?? [];
      if (!minor) throw new SyntaxError("no version");
      return new Version(Number(major), Number(minor));
    }
    toJSON() {
      return `${this.major}.${this.minor}`;
    }
  }
  const version = new Version(1, 2);
  for (const each of map<Version[]>([serialize(version), { major: 1, minor: 2 }, version]))
    expect(each).toStrictEqual(version);
  expect(faults(tryMap<Version>("one"))).toBe("invalid_format");
});

describe("a getter and setter pair that the constructor fills", () => {
  class Dial {
    #level!: number & Max<9>;
    constructor(init: { level?: number }) {
      if (init.level !== undefined) this.level = Math.round(init.level);
    }
    get level(): number & Max<9> {
      return this.#level;
    }
    set level(value) {
      this.#level = value;
    }
  }
  const wire = options({ accessors: true });

  test("is held to its constraints", () => {
    expect(map<Dial>({ level: 1.2 }, wire).level).toBe(1);
    expect(faults(tryMap<Dial>({ level: 10 }, wire))).toBe("too_big level");
    expect(faults(tryMap<Dial>({ level: 10 }))).toBe("too_big level");
  });

  test("needs its key, where it is data", () => {
    expect(faults(tryMap<Dial>({}, wire))).toBe("missing_key level");
  });
});

test("a value that the constructor uses up is not also put into the field of its name", () => {
  class Login {
    readonly hash: string;
    password?: string;
    constructor(password: string) {
      this.hash = `#${password.length}`;
    }
  }
  class Signup {
    readonly hash: string;
    password = "";
    constructor(props: { password: string }) {
      this.hash = `#${props.password.length}`;
    }
  }
  const input = { password: "secret" };
  expect(map<[Login, Signup]>([input, input])).toStrictEqual([new Login("secret"), new Signup(input)]);
});

test("what a base's constructor puts in a subclass's field does not stand in for its key", () => {
  class View {
    constructor() {
      this.reset();
    }
    protected reset() {}
  }
  class List extends View {
    items!: string[];
    protected override reset() {
      this.items = [];
    }
  }
  expect(faults(tryMap<List>({}))).toBe("missing_key items");
});

describe("the entries of an untyped parameter", () => {
  test("all reach a class that keeps them in private", () => {
    class Headers {
      isSent = false;
      readonly #all = new Map<string, unknown>();
      constructor(entries: Record<string, unknown>) {
        for (const [name, value] of Object.entries(entries)) this.#all.set(name, value);
      }
      get(name: string) {
        return this.#all.get(name);
      }
    }
    class Summary {
      readonly keys: string[];
      constructor(source: object) {
        this.keys = Object.keys(source);
      }
    }
    expect(map<Headers>({ accept: "*" }).get("accept")).toBe("*");
    expect(map<Summary>({ source: { a: 1 } }).keys).toEqual(["a"]);
  });

  test("are only the class's data, where a callback copies them", () => {
    class Model {
      name!: string;
      private isSaved = false;
      constructor(attributes: any, _options?: { silent: boolean }) {
        Object.entries(attributes).forEach(([key, value]) => ((this as any)[key] = value));
      }
    }
    expect({ ...map<Model>({ name: "n", attributes: { isSaved: true } }) }).toEqual({ name: "n", isSaved: false });
  });
});

test("an instance is of an interface that names the methods that every object inherits", () => {
  interface Span {
    valueOf(): number;
    toString(): string;
    seconds(): number;
  }
  class Minute {
    valueOf() {
      return 60;
    }
    seconds() {
      return 60;
    }
  }
  expect([is<Span>(new Minute()), is<Span>({})]).toEqual([true, false]);
});

test("a Default applies under an optional argument, though the input has none of its keys", () => {
  class Paging {
    limit?: Default<number, 20>;
    constructor(init?: Partial<Paging>) {
      Object.assign(this, init);
    }
  }
  expect(map<Paging>({}).limit).toBe(20);
});
