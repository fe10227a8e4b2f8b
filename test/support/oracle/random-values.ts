import fc from "fast-check";
import { STRAY_KEY } from "./compare.js";

export const pick = <T>(...choices: T[]) => fc.noBias(fc.constantFrom(...choices));

// The pools are small, so that the members of a union often overlap.
export const LITERALS = ["a", "b", "", "1", 'say "hi"\n', 0, 1, -2, 1.5, true, false, null];
export const KEYS = ["a", "b", "c", "kind", "__proto__", '12" size', "class", "input", ""];
export const INDEX_KEYS = ["x-", "x-a", "x-a-z", "y-z", "7", "-1.5", "07", "1e3"];

export const anyValue = pick<unknown>(...LITERALS, "red", "7px", 99, [], [1], ["a", 1], {}, { a: 1 }, { kind: "a" });

const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Joins two objects at every depth, which makes a value that several members of a union may take. */
export function blend(first: unknown, second: unknown): unknown {
  if (!isContainer(first) || !isContainer(second) || Array.isArray(first) !== Array.isArray(second)) return first;
  const others = new Map(Object.entries(second));
  const own = Object.entries(first).map(([key, part]) => [key, blend(part, others.get(key))]);
  return Array.isArray(first) ? own.map(([, part]) => part) : Object.fromEntries([...others, ...own]);
}

/** The value with one part replaced, removed or added, at any depth. */
export function nearMiss(value: unknown): fc.Arbitrary<unknown> {
  if (!isContainer(value)) return anyValue;
  const entries: [string, unknown][] = Object.entries(value);
  const rebuild = (parts: [string, unknown][]) =>
    Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
  const added = fc
    .tuple(fc.oneof(pick(STRAY_KEY), pick(...KEYS, ...INDEX_KEYS)), anyValue)
    .map((entry) => rebuild([...entries, entry]));
  if (entries.length === 0) return fc.oneof(added, anyValue);
  const position = pick(...entries.keys());
  const removed = position.map((i) => rebuild(entries.toSpliced(i, 1)));
  const edited = position.chain((i) => {
    const [key, part] = entries[i] as [string, unknown];
    return nearMiss(part).map((other) => rebuild(entries.with(i, [key, other])));
  });
  return fc.oneof(anyValue, added, added, removed, removed, edited, edited, edited, edited, edited);
}
