import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readBase64, writeBase64 } from "../../runtime/values/base64.js";
import { countCodePoints, isMultipleOf } from "../../runtime/values/measures.js";
import { firstRepeat } from "../../runtime/values/unique.js";
import { seeded } from "./fuzz.js";

describe("base64", () => {
  test("agrees with Buffer, with and without padding", () => {
    const property = fc.property(fc.uint8Array({ maxLength: 100 }), (bytes) => {
      const text = Buffer.from(bytes).toString("base64");
      expect(writeBase64(bytes)).toBe(text);
      expect(readBase64(text)).toStrictEqual(bytes);
      expect(readBase64(text.replaceAll("=", ""))).toStrictEqual(bytes);
    });
    fc.assert(property, seeded(500));
  });

  test.each(["Q", "QQ=", "QQ===", "====", "Q===", "QQ==QQ==", "QR==", "QQ\n", "a-b_", "éAAA"])("refuses %j", (text) => {
    expect(readBase64(text)).toBeUndefined();
  });
});

describe("measures", () => {
  test.each([
    [1.15, 0.05, true],
    [1.16, 0.05, false],
    [-0.3, 0.1, true],
    [0.1 + 0.2, 0.1, false],
    [0, 0.7, true],
    [10, 5, true],
    [10, 3, false],
    [7.5, 5, false],
    [1e21, 10, true],
    [1e21, 3, false],
    [3e23, 3, true],
    [1e-7, 1e-8, true],
    [1e-7, 0.01, false],
    [1e308, 1e-308, true],
    [5e-324, 1, false],
    [Infinity, 1, false],
    [1, 0, false],
  ])("%d is a multiple of %d: %s", (value, step, expected) => expect(isMultipleOf(value, step)).toBe(expected));

  test("multiples agree with integer arithmetic at any scale", () => {
    const property = fc.property(
      fc.integer(),
      fc.integer({ min: 1, max: 50 }),
      fc.integer({ min: -25, max: 25 }),
      (value, step, exponent) =>
        isMultipleOf(Number(`${value}e${exponent}`), Number(`${step}e${exponent}`)) === (value % step === 0),
    );
    fc.assert(property, seeded(5000));
  });

  test.each(["", "abc", "a😀b", "\ud83d", "\ude00\ud83d", "\ud83d😀\ude00"])("counts the code points of %j", (text) => {
    expect(countCodePoints(text)).toBe([...text].length);
  });
});

describe("firstRepeat", () => {
  class Point {
    x = 1;
  }
  class Hidden {}
  const long = "x".repeat(20_000);
  const hidden = new Hidden();

  test.each<[unknown, unknown]>([
    [0, -0],
    [NaN, NaN],
    [null, null],
    [5n, 5n],
    [long, long],
    [{}, {}],
    [hidden, hidden],
    [new Date(5), new Date(5)],
    [new URL("a:b"), new URL("a:b")],
    [Uint8Array.of(1), Buffer.of(1)],
    [
      { a: 1, b: [long] },
      { b: [long], a: 1 },
    ],
    [new Set([1, {}]), new Set([{}, 1])],
    [new Point(), new Point()],
    [
      new Map([
        [1, [2]],
        [3, [4]],
      ]),
      new Map([
        [3, [4]],
        [1, [2]],
      ]),
    ],
    [{}, Object.create(null)],
  ])("finds equal pair %#", (first, second) => expect(firstRepeat(["a", first, "b", second, "a"])).toBe(3));

  test.each<[unknown, unknown]>([
    [1, "1"],
    [[1], [1n]],
    [[], {}],
    [
      [1, 2],
      [2, 1],
    ],
    [
      [[1], 2],
      [1, [2]],
    ],
    [["1,2"], ["1", "2"]],
    [`${long}a`, `${long}b`],
    [new Date(5), new Date(6)],
    [new Point(), { x: 1 }],
    [new Hidden(), new Hidden()],
    [{ a: "b" }, { b: "a" }],
    [new Map([[1, 2]]), new Map([[2, 1]])],
    [new Set([1]), [1]],
    [JSON.parse('{"__proto__":1}'), {}],
  ])("tells apart pair %#", (first, second) => expect(firstRepeat([first, second])).toBe(-1));

  test("copes with deep, shared, cyclic, sparse and many items", () => {
    const nest = (depth: number, wrap: (inner: unknown) => unknown) => Array.from({ length: depth }).reduce(wrap, 0);
    expect(firstRepeat([nest(100_000, (inner) => [inner]), nest(100_000, (inner) => [inner])])).toBe(1);
    expect(firstRepeat([nest(200, (inner) => [inner, inner]), nest(200, (inner) => [inner, inner])])).toBe(1);
    const cycle: unknown[] = [];
    cycle.push(cycle);
    expect(firstRepeat([cycle, [], cycle])).toBe(2);
    expect(firstRepeat([new Array(4e9), new Array(4e9 + 1), new Array(4e9)])).toBe(2);
    expect(firstRepeat(Array.from({ length: 50_000 }, (_, id) => ({ id })))).toBe(-1);
  }, 30_000);
});
