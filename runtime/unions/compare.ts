import { memoOf, type Run } from "../calls/run.js";
import { foldKey, getInAnyCase } from "../mapping/any-case.js";
import { getKey, isKept, ownedKeys, type Keyed } from "../mapping/keys.js";
import { areAlike, Draft, isCollection, isMergedFrom, isPlain, readerOf } from "./merge.js";

export interface Comparison {
  /** Above zero where the first result took more of the input as it is, or has classes that use more of its keys. */
  readonly lead: number;
  /** Some place that both results have holds different values. */
  readonly differs: boolean;
}

const EVEN: Comparison = { lead: 0, differs: false };

function keysUsed(value: unknown): number | undefined {
  if (value instanceof Draft) return value.keysUsed;
  return isPlain(value) ? ownedKeys(value).length : undefined;
}

function areSameValue(first: unknown, second: unknown): boolean {
  if (first instanceof Draft) return second instanceof Draft && first.maker === second.maker;
  if (first instanceof Date) return second instanceof Date && first.getTime() === second.getTime();
  const isSameText = (type: typeof URL | typeof Uint8Array) =>
    first instanceof type &&
    second instanceof type &&
    first.constructor === second.constructor &&
    `${first}` === `${second}`;
  return typeof first === "object" && (isSameText(Uint8Array) || isSameText(URL));
}

/** Compares what two members of a union made of the same input. */
export function compare(first: unknown, second: unknown, readInput: () => unknown, run?: Run): Comparison {
  if (Object.is(first, second)) return EVEN;
  if (areAlike(first, second)) {
    if (!run) return compareParts(first, second, readInput);
    if (isMergedFrom(first, second, run) || isMergedFrom(second, first, run)) return EVEN;
    // In a recursive type, each level meets all that the levels beneath have compared.
    const memo = memoOf<Map<unknown, Comparison>>(run, compare);
    let known = memo.get(first);
    if (!known) memo.set(first, (known = new Map()));
    if (!known.has(second)) known.set(second, compareParts(first, second, readInput, run));
    return known.get(second) as Comparison;
  }
  if (areSameValue(first, second)) return EVEN;
  const [mine, theirs] = [keysUsed(first), keysUsed(second)];
  if (mine !== undefined && theirs !== undefined) return { lead: Math.sign(mine - theirs), differs: true };
  const input = readInput();
  const isAsGiven = (result: unknown) =>
    Number(result === input || areAlike(result, input) || areSameValue(result, input));
  return { lead: isAsGiven(first) - isAsGiven(second), differs: true };
}

/** A `Map` may have been read from an object. */
function itemsOf(value: unknown): unknown {
  return isCollection(value) ? [...value] : isPlain(value) ? Object.entries(value) : value;
}

function compareParts(first: unknown, second: unknown, readInput: () => unknown, run?: Run): Comparison {
  if (isCollection(first)) return compareParts(itemsOf(first), itemsOf(second), () => itemsOf(readInput()), run);
  const [mine, theirs] = [readerOf(first), readerOf(second)];
  const total = { lead: 0, differs: false };
  let input: Keyed | undefined;
  const readPart = (key: string) => {
    input ??= Object(readInput()) as Keyed;
    // Under `keys: "snake_case"`, `createdAt` was read from `created_at`.
    return key in input || Array.isArray(input) ? getKey(input, key) : getInAnyCase(input, foldKey(key));
  };
  for (const key of ownedKeys(first as object)) {
    if (!Object.hasOwn(second as object, key) || isKept(second as object, key)) continue;
    const { lead, differs } = compare(mine(key), theirs(key), () => readPart(key), run);
    total.lead += lead;
    total.differs ||= differs;
  }
  return total;
}
