import { InvalidValue, map, mapper, options, tryMap, type Factory, type Min, type With } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {}
}
function fromText(text: `${number} ${string}`): Money {
  const [amount, currency] = text.split(" ");
  return new Money(Number(amount) * 100, currency);
}
const fromParts = (amount: number & Min<0>, currencyCode = "EUR") => new Money(amount * 100, currencyCode);

describe("a converter", () => {
  test("applies wherever its return type is the target, in place of the built-in way", () => {
    const prices = mapper<{ list: Money[]; tip?: Money | null }>({ converters: [fromText] });
    expect(prices.map({ list: ["1 EUR"], tip: "2 USD" })).toStrictEqual({
      list: [new Money(100, "EUR")],
      tip: new Money(200, "USD"),
    });
    expect(faults(prices.tryMap({ list: ["EUR", { cents: 1, currency: "EUR" }] }))).toBe(
      "invalid_format list.0, invalid_type list.1",
    );
  });

  test("lets an instance pass as it is", () => {
    const money = new Money(1, "EUR");
    expect(map<Money>(money, { converters: [fromText] })).toBe(money);
  });

  test("reads several parameters from keys", () => {
    expect(
      map<Money>({ amount: 1, currency_code: "NOK" }, { converters: [fromParts], keys: "snake_case" }),
    ).toStrictEqual(new Money(100, "NOK"));
    expect(faults(tryMap<Money>({ amount: -1 }, { converters: [fromParts] }))).toBe("too_small amount");
  });

  test("may be inline, a closure, shared, or set by With", () => {
    const scaled = (factor: number) => map<Money>(2, { converters: [(n: number) => new Money(n * factor, "X")] }).cents;
    expect([scaled(1), scaled(5)]).toEqual([2, 10]);
    const shared = options({ converters: [fromText, fromParts] });
    expect(map<Money[]>(["1 A", { amount: 2 }], shared).map(({ cents }) => cents)).toEqual([100, 200]);
    expect(map<{ a: Money } & With<{ converters: [typeof fromText] }>>({ a: "1 A" }).a.cents).toBe(100);
  });

  test("may return a primitive, a union or undefined", () => {
    type Size = "small" | "large";
    const toSize = (n: number): Size => (n > 5 ? "large" : "small");
    const toFlag = (text: "Y" | "N"): boolean => text === "Y";
    const toDate = (text: string): Date | undefined => (text === "" ? undefined : new Date(text));
    const rows = mapper<{ size?: Size; flag?: boolean; at: Date | undefined; name: string }>({
      converters: [toSize, toFlag, toDate],
    });
    expect(rows.map({ size: 9, flag: "N", name: "a" })).toStrictEqual({
      size: "large",
      flag: false,
      at: undefined,
      name: "a",
    });
  });

  test("chains with others", () => {
    class Price {
      constructor(
        readonly net: Money,
        readonly gross: Money,
      ) {}
    }
    const toPrice = (net: Money) => new Price(net, new Money(net.cents * 2, net.currency));
    expect(map<Price>("1 A", { converters: [toPrice, fromText] }).gross.cents).toBe(200);
  });

  test("that takes its own return type runs after mapping, in list order", () => {
    const trim = (text: string) => text.trim();
    const quote = (text: string) => `<${text}>`;
    expect(
      map<{ a: string[]; b: string | null; c: "x" }>({ a: [" a "], b: " b", c: "x" }, { converters: [trim, quote] }),
    ).toEqual({ a: ["<a>"], b: "<b>", c: "x" });
    const double = (money: Money) => new Money(money.cents * 2, money.currency);
    expect(map<Money>("1 A", { converters: [double, fromText] }).cents).toBe(200);
    expect(map<Money>({ cents: 1, currency: "A" }, { converters: [double] }).cents).toBe(2);
  });

  test("may be generic", () => {
    class List<T> {
      private constructor(readonly items: T[]) {}
      static of = <T>(items: T[]) => new List(items);
    }
    const lists = mapper<{ dates: List<Date>; nested: List<List<1>> }>({ converters: [List.of] });
    expect(lists.map({ dates: ["2020-01-01"], nested: [[1]] })).toStrictEqual({
      dates: List.of([new Date("2020-01-01")]),
      nested: List.of([List.of([1])]),
    });
    expect(faults(lists.tryMap({ dates: [1], nested: [[2]] }))).toBe("invalid_type dates.0, invalid_value nested.0.0");
  });

  test("in a union, runs only for the member that wins", () => {
    const calls: string[] = [];
    const counted = (text: string) => (calls.push(text), new Money(1, text));
    const rows = mapper<{ price: Money; n: number } | { price: string; n: string }>({ converters: [counted] });
    expect(rows.map({ price: "A", n: "1" }).price).toBe("A");
    expect(rows.map({ price: "B", n: 1 }).price).toBeInstanceOf(Money);
    expect(calls).toEqual(["B"]);
    expect(map<Money | string>("A", { converters: [counted] })).toBe("A");
  });
});

test("a converter gives an interface or abstract class its implementations", () => {
  interface Shape {
    area(): number;
  }
  class Square {
    readonly kind = "square";
    constructor(readonly side: number) {}
    area() {
      return this.side ** 2;
    }
  }
  class Group {
    readonly kind = "group";
    constructor(readonly parts: Shape[]) {}
    area() {
      return this.parts.reduce((sum, part) => sum + part.area(), 0);
    }
  }
  const shapes = mapper<Shape>({ converters: [(shape: Square | Group): Shape => shape] });
  expect(shapes.map({ kind: "group", parts: [{ kind: "square", side: 2 }, { parts: [{ side: 1 }] }] }).area()).toBe(5);
  expect(faults(shapes.tryMap({ kind: "group", parts: [{ kind: "ring" }] }))).toBe("invalid_value parts.0.kind");
});

test("a static method that returns Factory<Self> needs no listing", () => {
  class Colour {
    private constructor(readonly hex: string) {}
    static parse(hex: `#${string}`): Factory<Colour> {
      if (hex.length !== 7) throw new InvalidValue("needs six digits");
      return new this(hex);
    }
    static of(red: number, green: number): Factory<Colour> {
      return new Colour(`#${red}${green}`);
    }
  }
  expect(map<Colour[]>(["#ffffff", { red: 1, green: 2 }]).map(({ hex }) => hex)).toEqual(["#ffffff", "#12"]);
  expect(faults(tryMap<Colour[]>(["#fff", { red: 1 }, 5]))).toBe("custom 0, missing_key 1.green, invalid_type 2");
});

test("a Date that passes a converter by is still valid, and meets its constraints", () => {
  const dates = mapper<Date & Min<"2020-01-01">>({ converters: [(seconds: number) => new Date(seconds * 1000)] });
  const today = new Date("2025-01-01");
  expect(dates.map(today)).toBe(today);
  expect([new Date(0), new Date(NaN)].map(dates.tryMap).map(faults)).toEqual(["too_small", "invalid_type"]);
});
