import { literals, type MinLength } from "typemold";
import { expect, test } from "vitest";

// Met first in another order, which is the order that the checker then keeps.
export type Earlier = "ant" | "moth" | "zebra" | 1 | 2;
type Animal = "zebra" | "ant" | "moth";
enum Level {
  High = 9,
  Low = -1,
  Middle = 4,
}
const SUITS = ["spades", "clubs", "hearts"] as const;
const CODES = { ok: 200, moved: 301, early: 103 } as const;
interface Pet {
  other: "ant";
  kind: Animal;
  legs?: 6 | 4;
}

test("members come in the order in which they are written", () => {
  expect(literals<Animal>()).toEqual(["zebra", "ant", "moth"]);
  expect(literals<null | 2 | Animal | -1 | true | 5n>()).toEqual([null, 2, "zebra", "ant", "moth", -1, true, 5n]);
  expect(literals<Level>()).toEqual([9, -1, 4]);
  expect(literals<(typeof SUITS)[number]>()).toEqual(SUITS);
  expect(literals<keyof typeof CODES>()).toEqual(Object.keys(CODES));
  expect(literals<(typeof CODES)[keyof typeof CODES]>()).toEqual(Object.values(CODES));
  expect(literals<Pet["kind"]>()).toEqual(["zebra", "ant", "moth"]);
  expect(literals<Pet["legs"]>()).toEqual([6, 4, undefined]);
  expect(literals<Exclude<Animal, "ant">>()).toEqual(["zebra", "moth"]);
});

test("members that are written nowhere are sorted, and constraints hold", () => {
  expect(literals<boolean>()).toEqual([false, true]);
  expect(literals<`${"b" | "a"}!`>()).toEqual(["a!", "b!"]);
  expect(literals<Animal & MinLength<4>>()).toEqual(["zebra", "moth"]);
  expect(literals<never>()).toEqual([]);
});

test("each call gives a list of its own", () => {
  const list = () => literals<Animal>();
  list().pop();
  expect(list()).toHaveLength(3);
});
