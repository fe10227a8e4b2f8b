import { fault, join, unfit, type Fault, type Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { isMap, isSet } from "../values/built-ins.js";
import { hidesContent } from "./containers.js";
import { isExactNumberKey, isObject } from "./keys.js";

/** A `Map`'s entries from any of its wire forms. `keys` says whether, and as what, an object's keys may be read. */
export function toPairs(input: unknown, keys?: "text" | "numbers"): readonly unknown[] | undefined {
  if (Array.isArray(input)) return input;
  if (isMap(input)) return Array.from(input);
  if (!keys || !isObject(input) || hidesContent(input)) return undefined;
  return Object.keys(input).map((key) => [keys === "numbers" && isExactNumberKey(key) ? +key : key, input[key]]);
}

/** The path to one side of a pair, in the form that the input has. */
export function pairPath(input: unknown, index: number, key: unknown, side: 0 | 1): PathKey[] {
  const hasName = !Array.isArray(input) && (typeof key === "string" || typeof key === "number");
  return hasName ? [String(key)] : [index, side];
}

export function repeatedKey(code: string, key: unknown): Faults {
  return unfit(code, "a key that no earlier item has", key);
}

export function wrongLength(length: number, min: number, max: number): Faults {
  const isShort = length < min;
  const limit = isShort ? min : max;
  const bound = min === max ? "exactly" : isShort ? "at least" : "at most";
  const params = { limit, [isShort ? "min" : "max"]: limit, inclusive: true, unit: "items" };
  const expected = `${bound} ${limit} ${limit === 1 ? "item" : "items"}`;
  return fault({ code: isShort ? "too_small" : "too_big", expected, value: length, params });
}

export function repeatedItem(issues: Fault[] | undefined, index: number): Fault[] {
  const cause = { code: "not_unique", expected: "unique items", value: null, received: "a repeated item" };
  return join(issues, fault({ ...cause, message: `item ${index} repeats an earlier one`, params: { index } }));
}

/** Leaves out the optional arguments at the end that were not given. */
export function trimArguments(list: unknown[], required: number): unknown[] {
  while (list.length > required && list.at(-1) === undefined) list.pop();
  return list;
}

/** The size that a collection made from `input` will have. */
export function countEntries(input: unknown, dropsRepeats = false): number {
  if (Array.isArray(input)) return dropsRepeats ? new Set(input).size : input.length;
  if (isMap(input) || isSet(input)) return input.size;
  return isObject(input) && !dropsRepeats ? Object.keys(input).length : 0;
}
