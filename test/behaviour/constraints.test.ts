import { InvalidValue, is, map, mapper, tryMap } from "typemold";
import type {
  Above,
  Below,
  Check,
  Format,
  Int,
  Int16,
  Int32,
  Max,
  MaxLength,
  Min,
  MinLength,
  MultipleOf,
  NegativeInt,
  NonEmpty,
  NonNegativeInt,
  NonPositiveInt,
  Pattern,
  PositiveInt,
  Unique,
} from "typemold";
import { describe, expect, test } from "vitest";
import { accepted, faults, messages } from "../support/results.js";

describe("numbers", () => {
  test("Integer means a safe integer", () => {
    expect(accepted(mapper<Int>(), [1, -1, 1.5, 2 ** 53, "1"])).toEqual([1, -1]);
    expect(faults(tryMap<Int & Min<5>>(1.5))).toBe("invalid_type");
  });

  test("the aliases", () => {
    const around = [-1, 0, 1];
    expect(accepted(mapper<PositiveInt>(), around)).toEqual([1]);
    expect(accepted(mapper<NegativeInt>(), around)).toEqual([-1]);
    expect(accepted(mapper<NonNegativeInt>(), around)).toEqual([0, 1]);
    expect(accepted(mapper<NonPositiveInt>(), around)).toEqual([-1, 0]);
    expect(accepted(mapper<Int16>(), [-32769, -32768, 32767, 32768])).toEqual([-32768, 32767]);
    expect(accepted(mapper<Int32>(), [2 ** 31 - 1, 2 ** 31])).toEqual([2 ** 31 - 1]);
  });

  test("bounds on numbers, bigints and dates", () => {
    expect(accepted(mapper<number & Above<0> & Below<1>>(), [0, 0.5, 1])).toEqual([0.5]);
    expect(
      accepted(mapper<bigint & Min<1n> & Max<"9007199254740993">>(), [0, 1, "9007199254740993", "9007199254740994"]),
    ).toEqual([1, "9007199254740993"]);
    const recent = mapper<Date & Min<"2020-01-01">>();
    expect(recent.map("2020-01-01")).toEqual(new Date("2020-01-01"));
    expect(messages(recent.tryMap("2019-12-31"))).toEqual([
      'expected at least 2020-01-01T00:00:00.000Z, got "2019-12-31"',
    ]);
    expect(tryMap<number & Max<5>>(6)).toMatchObject({
      issues: [{ code: "too_big", params: { max: 5, inclusive: true } }],
    });
  });

  test("MultipleOf is right for decimals", () => {
    expect(accepted(mapper<number & MultipleOf<0.05>>(), [1.15, 1.16])).toEqual([1.15]);
    expect(faults(tryMap<bigint & MultipleOf<3>>("4"))).toBe("not_multiple");
  });
});

describe("lengths", () => {
  test("count code points", () => {
    expect(accepted(mapper<string & MinLength<2> & MaxLength<2>>(), ["a", "😀", "ab", "😀😀", "abc"])).toEqual([
      "ab",
      "😀😀",
    ]);
  });

  test("count items and entries", () => {
    expect(faults(tryMap<NonEmpty<number[]>>([]))).toBe("too_small");
    expect(faults(tryMap<number[] & MaxLength<1>>([1, "2"]))).toBe("too_big, invalid_type 1");
    expect(faults(tryMap<Set<number> & MinLength<2>>([1, 1]))).toBe("too_small");
    expect(faults(tryMap<Map<string, 1> & MaxLength<1>>({ a: 1, b: 1 }))).toBe("too_big");
    expect(faults(tryMap<NonEmpty<Record<string, 1>>>({}))).toBe("too_small");
    expect(faults(tryMap<Uint8Array & MaxLength<1>>("AQI="))).toBe("too_big");
  });
});

test("Unique compares by value", () => {
  expect(faults(tryMap<{ a: Date }[] & Unique>([{ a: "2020-01-01" }, { a: "2020-01-01T00:00Z", b: 1 }]))).toBe(
    "not_unique",
  );
  expect(faults(tryMap<(string | number)[] & Unique>([1, "1"]))).toBe("ok");
  expect(faults(tryMap<Set<number> & Unique>([1, 1]))).toBe("not_unique");
  expect(faults(tryMap<Set<Date> & Unique>(["2020-01-01", "2020-01-01T00:00Z"]))).toBe("not_unique");
});

test("Pattern and Format", () => {
  expect(accepted(mapper<string & Pattern<"^\\p{Lu}/\\d$">>(), ["É/1", "é/1"])).toEqual(["É/1"]);
  expect(accepted(mapper<string & Pattern<"^a$", "i">>(), ["A", "b"])).toEqual(["A"]);
  expect(messages(tryMap<string & Format<"email">>("a"))).toEqual(['expected email, got "a"']);
  expect(faults(tryMap<string & Format<"uuid"> & MinLength<5>>("a"))).toBe("too_small, invalid_format");
});

describe("Check", () => {
  type Predicate = (value: number) => boolean;
  const isEven = (value: number) => value % 2 === 0;
  const isSmall: Predicate = (value) => value < 10;
  const isPositive: Predicate = (value) => value > 0;
  function isOrdered(span: { from: Date; to: Date }) {
    if (span.from.getTime() === 0) throw new InvalidValue("not the epoch", { code: "epoch" });
    return span.from < span.to;
  }

  test("calls a predicate, on the built value and only once the rest has passed", () => {
    expect(messages(tryMap<number & Check<typeof isEven, "must be even">>(1))).toEqual(["must be even"]);
    expect(faults(tryMap<number & Min<5> & Check<typeof isEven>>(1))).toBe("too_small");
    const spans = mapper<{ from: Date; to: Date } & Check<typeof isOrdered>>();
    expect(faults(spans.tryMap({ from: "2021-01-01", to: "2020-01-01" }))).toBe("custom");
    expect(faults(spans.tryMap({ from: "1970-01-01", to: "2020-01-01" }))).toBe("epoch");
    expect(faults(spans.tryMap({ to: "2020-01-01" }))).toBe("missing_key from");
    expect([is<number & Check<typeof isEven>>(2), is<number & Check<typeof isEven>>(1)]).toEqual([true, false]);
    expect([isEven(2), isOrdered.length]).toEqual([true, 1]);
  });

  test("tells apart predicates that share a type", () => {
    type Pair = { a: number & Check<typeof isSmall>; b: number & Check<typeof isPositive> };
    expect(faults(tryMap<Pair>({ a: -1, b: 10 }))).toBe("ok");
    expect(faults(tryMap<Pair>({ a: 10, b: -1 }))).toBe("custom a, custom b");
    expect([isSmall(1), isPositive(1)]).toEqual([true, true]);
  });
});

test("constraints stack, and pass through aliases, generics and mapped types", () => {
  type Range<Low extends number> = number & Min<Low> & Max<9>;
  type Scores = Partial<{ a: Range<1> & Min<3>; b: Range<0> | null }>;
  expect(faults(tryMap<Scores>({ a: 0, b: 10 }))).toBe("too_small a, too_big b");
  expect(map<Scores>({ b: null })).toEqual({ b: null });
  expect([is<Scores>({ a: 3 }), is<Scores>({ a: 2 })]).toEqual([true, false]);
  expect(accepted(mapper<(number & Max<0>) | (number & Min<10>)>(), [0, 5, 10])).toEqual([0, 10]);
});

test("a key that breaks a constraint is an issue", () => {
  expect(faults(tryMap<Record<string & MinLength<2>, 1>>({ a: 1, ab: 1 }))).toBe("too_small a");
  expect(faults(tryMap<Record<PositiveInt, 1>>({ 0: 1, 1: 1, x: 1 }))).toBe("too_small 0");
  expect(is<Record<string & MinLength<2>, 1>>({ a: 1 })).toBe(false);
});
