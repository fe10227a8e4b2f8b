import { InvalidValue, map, options, serialize, stringify } from "typemold";
import type { Factory, Flatten, Key, KeyedBy, Variant, Via, With } from "typemold";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/writing.js";

const day = new Date(0);
const DAY = day.toISOString();

describe("a class is written as the object that builds it", () => {
  test("parameters, private ones too, and then public fields", () => {
    class Account {
      visits = 0;
      private cache = 1;
      #pin: number;
      readonly tags: Set<string>;
      constructor(
        private readonly id: Key<string, "ID">,
        pin: number,
        tags: string[],
      ) {
        this.#pin = pin;
        this.tags = new Set(tags);
      }
      get pin() {
        return this.#pin;
      }
      get label() {
        return this.id + this.cache;
      }
    }
    const account = Object.assign(new Account("a", 7, ["t"]), { visits: 3 });
    expect(stringify(account)).toBe('{"ID":"a","pin":7,"tags":["t"],"visits":3}');
    expect(map<Account>(serialize(account))).toStrictEqual(account);
  });

  test("a lone props parameter, from properties or from the field that holds it", () => {
    type Props<T> = { firstName: string; born?: T };
    class Copied {
      readonly firstName: string;
      readonly born?: Date;
      constructor(props: Props<Date>) {
        ({ firstName: this.firstName, born: this.born } = props);
      }
    }
    class Held<T> {
      private readonly state: Readonly<Props<T>>;
      constructor(props: Props<T>) {
        this.state = props;
      }
      get firstName() {
        return this.state.firstName;
      }
    }
    const props = { firstName: "a", born: day };
    const both: [Copied, Held<Date>] = [new Copied(props), new Held(props)];
    const wire = { first_name: "a", born: DAY };
    expect(serialize(both, { keys: "snake_case" })).toStrictEqual([wire, wire]);
    expect(map<typeof both>(serialize(both))).toStrictEqual(both);
  });

  test("a value object, a rest parameter and an index signature", () => {
    class Email {
      constructor(readonly value: string) {}
    }
    class Path {
      readonly steps: Email[];
      constructor(...steps: Email[]) {
        this.steps = steps;
      }
    }
    class Bag {
      [key: string]: number;
      private hidden = 1;
    }
    expect(serialize(new Path(new Email("a")))).toStrictEqual({ steps: [{ value: "a" }] });
    expect(serialize<Bag>(Object.assign(new Bag(), { a: 2 }))).toStrictEqual({ a: 2 });
  });

  test("unless it has toJSON, whose result is written by its type", () => {
    class Stamp {
      constructor(private readonly at: Date) {}
      toJSON() {
        return { madeAt: this.at };
      }
    }
    class Same {
      a = 1;
      toJSON(): Same {
        return Object.assign(new Same(), { a: 2 });
      }
    }
    class Loose {
      toJSON(): unknown {
        return [NaN];
      }
    }
    expect(
      serialize<(Stamp | Same | null)[]>([new Stamp(day), new Same(), null], { keys: "kebab-case" }),
    ).toStrictEqual([{ "made-at": DAY }, { a: 2 }, null]);
    expect(serialize<{ stamp: Flatten<Stamp> }>({ stamp: new Stamp(day) })).toStrictEqual({ madeAt: DAY });
    expect(serialize<Stamp & Variant<"stamp">>(new Stamp(day))).toStrictEqual({ type: "stamp", madeAt: DAY });
    expect(refusal(() => serialize({ loose: new Loose() }))).toBe("invalid_type loose.0");
  });
});

class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {}
}
const readMoney = (text: string) => new Money(parseInt(text), text.slice(-3));
const writeMoney = (money: Money) => `${money.cents} ${money.currency}`;
const euro = new Money(100, "EUR");

describe("a serializer", () => {
  test("applies wherever its parameter type is the type to write", () => {
    type Bill = { lines: Money[]; tip?: Money | { percent: number } | null; byKey: Map<Money, 1> };
    const both = options({ converters: [readMoney], serializers: [writeMoney] });
    const bill: Bill = { lines: [euro], tip: euro, byKey: new Map([[euro, 1]]) };
    expect(serialize(bill, both)).toStrictEqual({ lines: ["100 EUR"], tip: "100 EUR", byKey: [["100 EUR", 1]] });
    expect(map<Bill>(serialize(bill, both), both)).toStrictEqual(bill);
    expect(serialize<Bill["tip"]>({ percent: 5 }, both)).toStrictEqual({ percent: 5 });
    expect(serialize<[Money] & With<{ serializers: [typeof writeMoney] }>>([euro])).toStrictEqual(["100 EUR"]);
  });

  test("may be generic, inline or chained, and may return its own type", () => {
    class List<T> {
      private constructor(readonly items: T[]) {}
      static of = <T>(items: T[]) => new List(items);
    }
    const suffix = "!";
    const written = serialize(List.of([List.of([{ price: euro, at: day }])]), {
      serializers: [<T>(list: List<T>) => list.items, writeMoney, (text: string) => text + suffix],
    });
    expect(written).toStrictEqual([[{ price: "100 EUR!", at: DAY }]]);
  });

  test("may take a union, a boolean, a plain object or a platform class", () => {
    type Size = "small" | "large";
    type Point = { x: number; y: number };
    type Row = { size?: Size | null; flag: boolean; at: Point | { name: string }; rule: RegExp };
    const all = options({
      serializers: [
        (size: Size) => size.length,
        (flag: boolean) => (flag ? "Y" : "N"),
        ({ x, y }: Point) => [x, y],
        (rule: RegExp) => rule.source,
      ],
    });
    const row: Row = { size: "small", flag: true, at: { x: 1, y: 2 }, rule: /a/ };
    expect(stringify(row, all)).toBe('{"size":5,"flag":"Y","at":[1,2],"rule":"a"}');
    expect(serialize<Row>({ ...row, size: null, at: { name: "n" } }, all)).toMatchObject({
      size: null,
      at: { name: "n" },
    });
  });

  test("may refuse a value, or leave a property out", () => {
    const refuse = (_: Money): string => {
      throw new InvalidValue(`no ${_.currency}`);
    };
    expect(refusal(() => serialize({ a: [euro] }, { serializers: [refuse] }))).toBe("custom a.0");
    const skip = options({ serializers: [(money: Money) => (money.cents > 100 ? money.cents : undefined)] });
    expect(stringify({ a: euro, b: 1 }, skip)).toBe('{"b":1}');
    expect(refusal(() => serialize([euro], skip))).toBe("invalid_type 0");
  });

  test("in Via is for one property, and in KeyedBy for each item", () => {
    const writeMaybe = (money: Money | null) => (money ? writeMoney(money) : "none");
    const trim = (text: string) => text.trim();
    type Row = {
      a?: Via<Money, typeof readMoney, typeof writeMoney>;
      b: Via<Money | null, typeof readMoney, typeof writeMaybe>;
      c: Via<string, typeof trim>;
      d: Money;
    };
    const row: Row = { a: euro, b: null, c: trim(" c"), d: euro };
    expect(serialize(row)).toStrictEqual({
      a: "100 EUR",
      b: writeMaybe(null),
      c: "c",
      d: { cents: 100, currency: "EUR" },
    });
    type Purse = { all: KeyedBy<Map<string, Money>, "currency"> };
    expect(serialize<Purse>({ all: new Map([["EUR", euro]]) }, { serializers: [writeMoney] })).toStrictEqual({
      all: ["100 EUR"],
    });
  });
});

describe("a converter needs no serializer", () => {
  test("where it lists implementations", () => {
    interface Shape {
      area(): number;
    }
    class Square {
      constructor(readonly side: number) {}
      area = () => this.side ** 2;
    }
    class Group {
      constructor(readonly parts: Shape[]) {}
      area() {
        return this.parts.length;
      }
    }
    const shapes = options({ converters: [(shape: Square | Group): Shape => shape] });
    expect(serialize<Shape>(new Group([new Square(2), new Group([])]), shapes)).toStrictEqual({
      parts: [{ side: 2 }, { parts: [] }],
    });
  });

  test("where its parameters are named after the properties, or it takes its own type", () => {
    class Colour {
      private constructor(readonly hex: string) {}
      static parse(hex: `#${string}`): Factory<Colour> {
        return new Colour(hex);
      }
    }
    const fromParts = (currency: Key<string, "code">, cents: number) => new Money(cents, currency);
    const both = options({ converters: [fromParts, (text: string) => text.trim()] });
    const row = { colour: Colour.parse("#fff"), price: euro };
    expect(stringify(row, both)).toBe('{"colour":"#fff","price":{"code":"EUR","cents":100}}');
    expect(map<typeof row>(serialize(row, both), both)).toStrictEqual(row);
  });
});

describe("a type that is made from a class", () => {
  class Entity {
    toJSON() {
      return { ...this } as { id?: number; password?: string };
    }
  }
  class User extends Entity {
    id = 1;
    password = "secret";
    greet() {}
  }

  test("does not call a toJSON that would bring back what it leaves out", () => {
    type Shown = Omit<User, "password">;
    expect(stringify<Omit<User, "password">>(new User())).toBe('{"id":1}');
    expect(stringify<Shown[]>([new User()])).toBe('[{"id":1}]');
    type Safe<T> = Readonly<Omit<T, "password">>;
    interface Listed extends Omit<User, "password"> {
      rank?: number;
    }
    expect(stringify<[Safe<User>, Listed]>([new User(), new User()])).toBe('[{"id":1},{"id":1}]');
  });

  test("calls it where nothing is left out", () => {
    class Account {
      hash = "secret";
      toJSON() {
        return { shown: true };
      }
    }
    expect(stringify<Account & { note?: string }>(new Account())).toBe('{"shown":true}');
  });

  test("takes an instance where it is a Partial, and writes none of its methods", () => {
    expect(serialize<Partial<User>>(new User())).toEqual({ id: 1, password: "secret" });
  });
});
