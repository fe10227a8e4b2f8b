import { is, jsonSchema, map, serialize, stringify, tryMap } from "typemold";
import { describe, expect, test } from "vitest";
import { faults } from "../support/results.js";

interface Fixed {
  digits: number[];
  toFixed(): string;
}
const fixed: Fixed = { digits: [1], toFixed: () => "1" };

describe("a union member that JSON cannot hold", () => {
  test("is left out of what is read", () => {
    type Price = { price: number | Fixed | symbol | Promise<number> | (Fixed & { scale: number }) };
    expect(map<Price>({ price: 2 })).toEqual({ price: 2 });
    expect(faults(tryMap<Price>({ price: { digits: [1] } }))).toEqual(faults(tryMap<{ price: number }>({ price: {} })));
    expect(jsonSchema<number | Fixed>()).toEqual(jsonSchema<number>());
  });

  test("is left out at any depth of a recursive type", () => {
    type Tree = number | Tree[] | { [key: string]: Tree } | { toJSON(): unknown };
    expect(map<Tree>({ a: [1, { b: 2 }] })).toEqual({ a: [1, { b: 2 }] });
    expect(stringify<Tree>({ a: [1, { toJSON: () => "two" }] })).toBe('{"a":[1,"two"]}');
  });

  test("still passes where it did not need building", () => {
    const [pattern, run] = [/a/, () => 1];
    expect(map<(string | RegExp | (() => number))[]>([pattern, run])).toEqual([pattern, run]);
    expect(is<number | Fixed>(fixed)).toBe(true);
  });

  test("is kept if a converter or a serializer sees to it", () => {
    expect(map<number | Fixed>("1", { converters: [(_: string): Fixed => fixed] })).toBe(fixed);
    expect(serialize<number | RegExp>(/a/, { serializers: [(it: RegExp) => it.source] })).toBe("a");
  });

  test("is an issue when a value of it is written", () => {
    type Held = { held: string | ArrayBuffer | RegExp | Fixed | (() => void) | symbol };
    expect(stringify<Held>({ held: "a" })).toBe('{"held":"a"}');
    for (const held of [new ArrayBuffer(1), /a/, fixed, () => {}, Symbol()]) {
      expect(() => stringify<Held>({ held })).toThrow("$.held: expected string");
      expect(() => serialize<Held>({ held })).toThrow("$.held: expected string");
    }
  });

  test("is not written as another member that it happens to fit", () => {
    type Held = { held: { note?: string } | Error | Fixed | null };
    expect(stringify<Held[]>([{ held: { note: "a" } }, { held: null }])).toBe('[{"held":{"note":"a"}},{"held":null}]');
    for (const held of [new Error("lost"), fixed]) {
      expect(() => stringify<Held>({ held })).toThrow("$.held: expected a value with a form in JSON");
      expect(() => serialize<Held>({ held })).toThrow("$.held: expected a value with a form in JSON");
    }
  });

  test("does not stand in the way of a class that has its methods", () => {
    class Exact {
      digits = [2];
      toFixed() {
        return "2";
      }
    }
    type Like = { digits: number[]; toFixed(): string };
    expect(serialize<Exact | Like | { set?: number }>(new Exact())).toEqual({ digits: [2] });
  });
});
