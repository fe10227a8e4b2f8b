import { map, mapper, tryMap, type Default, type Int, type Key, type Min, type MinLength, type With } from "typemold";
import { describe, expect, test } from "vitest";
import { accepted, faults } from "../support/results.js";

describe("keys", () => {
  type Row = { userID: 1; HTTPServer?: 1; line2?: 1; tags?: Record<string, 1> };

  test("each case, and a prefix", () => {
    const full = { userID: 1, HTTPServer: 1, line2: 1, tags: { someKey: 1 } };
    expect(map<Row>({ user_id: 1, http_server: 1, line2: 1, tags: { someKey: 1 } }, { keys: "snake_case" })).toEqual(
      full,
    );
    expect(map<Row>({ "user-id": 1 }, { keys: "kebab-case" })).toEqual({ userID: 1 });
    expect(map<Row>({ UserId: 1 }, { keys: "PascalCase" })).toEqual({ userID: 1 });
    expect(map<{ user_id: 1 }>({ userId: 1 }, { keys: "camelCase" })).toEqual({ user_id: 1 });
    expect(map<Row>({ APP_USER_ID: 1 }, { keys: { case: "CONSTANT_CASE", prefix: "APP_" } })).toEqual({ userID: 1 });
    expect(faults(tryMap<Row>({ userID: 1 }, { keys: "snake_case" }))).toBe("missing_key user_id");
  });

  test("never change the keys of a Record or a Map", () => {
    expect(map<Record<"dayTime" | "nightTime", 1>>({ dayTime: 1, nightTime: 1 }, { keys: "snake_case" })).toEqual({
      dayTime: 1,
      nightTime: 1,
    });
    expect(map<Partial<Record<"dayTime", 1>>>({ dayTime: 1 }, { keys: "snake_case" })).toEqual({ dayTime: 1 });
    expect(map<Map<string, 1>>({ dayTime: 1 }, { keys: "snake_case" })).toEqual(new Map([["dayTime", 1]]));
  });

  test("anyCase", () => {
    const rows = mapper<Row & { exact?: Key<1, "E"> }>({ keys: "anyCase" });
    expect(rows.map({ "User ID": 1, http_SERVER: 1, e: 1 })).toEqual({ userID: 1, HTTPServer: 1 });
    expect(faults(rows.tryMap({ user_id: 2 }))).toBe("invalid_value user_id");
    expect(faults(rows.tryMap({ user_id: 1, userId: 1, LINE2: 2 }))).toBe("invalid_value LINE2, duplicate_key userId");
    expect(map<{ eventType: "a"; n: 1 } | { eventType: "b" }>({ EVENT_TYPE: "a", N: 1 }, { keys: "anyCase" })).toEqual({
      eventType: "a",
      n: 1,
    });
    expect(map<{ aKey: 1 } | { bKey: 1 }>({ b_key: 1 }, { keys: "anyCase" })).toEqual({ bKey: 1 });
  });
});

test("dates", () => {
  expect(map<Date>(1.001, { dates: "unix" })).toEqual(new Date(1001));
  expect(map<Date[]>([59.9996, -0.0004, -1.001], { dates: "unix" }).map(Number)).toEqual([59_999, -1, -1001]);
  expect(map<Date[]>([5.9, -5.1], { dates: "unix-ms" }).map(Number)).toEqual([5, -6]);
  expect(map<Date>(5, { dates: "unix-ms" })).toEqual(new Date(5));
  expect(map<Date>("5", { dates: "unix", coerce: true })).toEqual(new Date(5000));
  const dates = mapper<Date>({ dates: ["dd.MM.yyyy HH:mm", "iso"] });
  expect(["02.01.2020 03:04", "2020-01-02T03:04Z"].map(dates.map)).toEqual(
    Array(2).fill(new Date("2020-01-02T03:04Z")),
  );
  expect(faults(dates.tryMap("31.06.2020 00:00"))).toBe("invalid_format");
  expect(accepted(mapper<Date>({ dates: "unix" }), ["2020-01-01", 1e300, NaN])).toEqual([]);
});

test("looseNulls", () => {
  type Row = { a: string | null; b?: string; c?: string | null; d: Default<number, 1> };
  expect(map<Row>({ b: null, c: null, d: null }, { looseNulls: true })).toStrictEqual({ a: null, c: null, d: 1 });
  expect(faults(tryMap<{ a: string }>({ a: null }, { looseNulls: true }))).toBe("invalid_type a");
});

describe("coerce", () => {
  test("decimal text to numbers and numeric enums", () => {
    enum Level {
      Low = 1,
    }
    expect(map<number[]>(["1", "-2.5", "1e3"], { coerce: true })).toEqual([1, -2.5, 1000]);
    expect(
      accepted(mapper<number>({ coerce: true }), ["", " 1", "0x10", "1,5", "Infinity", "9007199254740993", true, null]),
    ).toEqual([]);
    expect(map<Level>("1", { coerce: true })).toBe(Level.Low);
    expect(faults(tryMap<Int & Min<5>>("4", { coerce: true }))).toBe("too_small");
  });

  test("booleans and strings", () => {
    expect(map<boolean[]>(["TRUE", "false", "1", 0, "Yes", "no", "on", "OFF"], { coerce: true })).toEqual([
      true,
      false,
      true,
      false,
      true,
      false,
      true,
      false,
    ]);
    expect(accepted(mapper<boolean>({ coerce: true }), ["", "y", 2])).toEqual([]);
    expect(map<string>(1.5, { coerce: true })).toBe("1.5");
    expect(accepted(mapper<string>({ coerce: true }), [true, NaN, null])).toEqual([]);
  });

  test("lists", () => {
    type Query = { a: number[]; b: string[]; c: string[]; d?: string[]; e: Set<number> };
    expect(map<Query>({ a: "1", c: null, e: "2" }, { coerce: true })).toStrictEqual({
      a: [1],
      b: [],
      c: [],
      e: new Set([2]),
    });
    expect(faults(tryMap<{ a: string[] & MinLength<1> }>({}, { coerce: true }))).toBe("too_small a");
  });

  test("empty text is absent for a non-string that may be", () => {
    type Form = { a?: number; b: Date | null; c: Default<boolean, true>; d?: string; e?: "x" | "y" };
    expect(map<Form>({ a: "", b: "", c: "", d: "", e: "" }, { coerce: true })).toStrictEqual({
      b: null,
      c: true,
      d: "",
    });
    expect(faults(tryMap<{ a: number }>({ a: "" }, { coerce: true }))).toBe("invalid_type a");
  });

  test("an exact fit always wins", () => {
    expect(map<(string | number)[]>(["1", 1], { coerce: true })).toEqual(["1", 1]);
    expect(map<(number | boolean | "auto")[]>(["1", "on", "auto", 0], { coerce: true })).toEqual([1, true, "auto", 0]);
    expect(map<string | string[]>("a", { coerce: true })).toBe("a");
    expect(map<({ v: number } | { v: string })[]>([{ v: "1" }, { v: 1 }], { coerce: true })).toEqual([
      { v: "1" },
      { v: 1 },
    ]);
    expect(map<(number[] | string[])[]>([["1"], [1]], { coerce: true })).toEqual([["1"], [1]]);
  });

  test("discriminants", () => {
    expect(map<{ v: 1; a: 1 } | { v: 2 }>({ v: "1", a: "1" }, { coerce: true })).toEqual({ v: 1, a: 1 });
    expect(map<{ ok: true } | { ok: false; why: string }>({ ok: "no", why: 5 }, { coerce: true })).toEqual({
      ok: false,
      why: "5",
    });
  });
});

test("freeze is deep, and leaves the input alone", () => {
  class Basket {
    notes: string[] = [];
    constructor(readonly id: number) {}
  }
  const raw = {};
  const value = map<{ list: { n: 1 }[]; set: Set<1>; basket: Basket; more: Default<1[], []>; raw: unknown }>(
    { list: [{ n: 1 }], set: [], basket: 1, raw },
    { freeze: true },
  );
  expect([value, value.list, value.list[0], value.basket, value.basket.notes, value.more].every(Object.isFrozen)).toBe(
    true,
  );
  expect(() => value.set.add(1)).toThrow(TypeError);
  expect(Object.isFrozen(raw)).toBe(false);
});

test("With sets options for a type and all beneath it, and the nearer wins", () => {
  type Legacy = { orderId: number; inner: { isOpen: boolean } & With<{ keys: "PascalCase" }> } & With<{
    keys: "snake_case";
    coerce: true;
  }>;
  const input = { "my-count": 1, legacy: { order_id: "1", inner: { IsOpen: "yes" } }, at: 1 };
  const rows = mapper<{ myCount: number; legacy: Legacy; at: Date & With<{ dates: "unix" }> }>({ keys: "kebab-case" });
  expect(rows.map(input)).toEqual({ myCount: 1, legacy: { orderId: 1, inner: { isOpen: true } }, at: new Date(1000) });
  expect(faults(rows.tryMap({ ...input, "my-count": "1" }))).toBe("invalid_type my-count");
});
