import { memoOf, type Run } from "../calls/run.js";
import { isKept, knownKeys, setKey, type Keyed } from "../mapping/keys.js";
import { holdsLazy, markLazyHolder } from "../mapping/lazy-and-fallback.js";

/** Stands in for what a constructor or converter would make, while a union member is only being tried. */
export class Draft {
  constructor(
    readonly maker: string,
    readonly keysUsed: number,
    /** It is a value type that would be written as the very input. */
    readonly isExact = false,
  ) {}
}

export function draft(maker: string, ...values: unknown[]): Draft {
  return new Draft(maker, values.filter((value) => value !== undefined).length);
}

/** For a record that a union may merge with another member's result: whether it can hold one more entry. */
export const entryTests = /* @__PURE__ */ new WeakMap<object, readonly ((key: string, value: unknown) => boolean)[]>();

export function isPlain(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

export function areAlike(first: unknown, second: unknown): boolean {
  if (Array.isArray(first)) return Array.isArray(second);
  if (isPlain(first)) return isPlain(second);
  return first instanceof Set ? second instanceof Set : first instanceof Map && second instanceof Map;
}

export function isCollection(value: unknown): value is Set<unknown> | Map<unknown, unknown> {
  return value instanceof Set || value instanceof Map;
}

/** Reads the properties of a result without setting off a `Lazy`. */
export function readerOf(holder: unknown): (key: string) => unknown {
  if (!holdsLazy(holder as object)) return (key) => (holder as Keyed)[key];
  return (key) => Object.getOwnPropertyDescriptor(holder, key)?.value;
}

// In a recursive type, each level meets all that the levels beneath have merged. So there the functions
// below are given the `run`, and remember.

/** What is known of one of the results that a call has merged. */
interface History {
  /** The results that it was merged from, none of them merged itself. */
  sources?: readonly unknown[];
  merges?: Map<unknown, unknown>;
}

function historyOf(run: Run, result: unknown): History {
  const histories = memoOf<History>(run, historyOf);
  let history = histories.get(result);
  if (!history) histories.set(result, (history = {}));
  return history;
}

function holds({ sources, merges }: History, result: unknown, part: unknown): boolean {
  return sources?.includes(part) === true || merges?.get(part) === result;
}

/** Whether `result` was made by merging `part` into something. */
export function isMergedFrom(result: unknown, part: unknown, run: Run): boolean {
  const history = memoOf<History>(run, historyOf).get(result);
  return history !== undefined && holds(history, result, part);
}

const FEW_KEYS = 8;

/** Most results of a tree are small leaves, and to see that one adds nothing is much quicker than to remember it. */
function isKnownLeaf(main: object, other: object, run: Run): boolean {
  if (holdsLazy(other) || isCollection(other) || knownKeys.has(main) || memoOf(run, historyOf).has(other)) return false;
  const keys = Object.keys(other);
  const isEmpty = (value: unknown) => typeof value !== "object" || (Array.isArray(value) && value.length === 0);
  return keys.length <= FEW_KEYS && keys.every((key) => Object.hasOwn(main, key) && isEmpty((other as Keyed)[key]));
}

/** `main`, with the keys that only `other` has, at any depth. Values are never mixed, so the result is of `main`'s type. */
export function merge(main: unknown, other: unknown, run?: Run): unknown {
  if (main === other || !areAlike(main, other)) return main;
  if (!run) return mergeParts(main, other);
  if (isKnownLeaf(main as object, other as object, run)) return main;
  // Source by source, so that the same sources give the very same object, whichever level asks.
  for (const source of historyOf(run, other).sources ?? [other]) {
    const history = historyOf(run, main);
    if (main === source || holds(history, main, source)) continue;
    const merges = (history.merges ??= new Map());
    if (!merges.has(source)) {
      const merged = mergeParts(main, source, run);
      merges.set(source, merged);
      if (merged !== main) historyOf(run, merged).sources = [...(history.sources ?? [main]), source];
    }
    main = merges.get(source);
  }
  return main;
}

function changedCopy(main: object, changes: PropertyDescriptorMap, dropped: readonly string[]): object {
  const isList = Array.isArray(main);
  // A descriptor for each item or property is slow.
  const count = isList ? main.length : Reflect.ownKeys(main).length;
  if (!holdsLazy(main) && Object.keys(main).length === count && (isList || dropped.length === 0))
    return Object.defineProperties(isList ? [...main] : { ...main }, changes);
  const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(main);
  for (const key of dropped) delete properties[key];
  return Object.defineProperties(isList ? [] : {}, { ...properties, ...changes });
}

/** Under `unknownKeys: "keep"`, a key is unknown only if it is so to both members. */
const keysKnownTo = (result: object) => knownKeys.get(result) ?? new Set(Object.keys(result));

function mergeCollections(main: Iterable<unknown>, other: Iterable<unknown>, run?: Run): unknown {
  const [mine, theirs] = [[...main], [...other]];
  // Where one has found two items equal and the other has not, they no longer line up.
  const items = mine.length === theirs.length ? mergeParts(mine, theirs, run) : mine;
  if (items === mine) return main;
  const merged = main instanceof Set ? new Set(items as unknown[]) : new Map(items as [unknown, unknown][]);
  // Its own properties are the methods by which a frozen one refuses change.
  Object.defineProperties(merged, Object.getOwnPropertyDescriptors(main));
  return Object.isFrozen(main) ? Object.freeze(merged) : merged;
}

/** Copies only what gains a key: a memo may hand `main` to another member too. */
function mergeParts(main: unknown, other: unknown, run?: Run): unknown {
  if (isCollection(main)) return mergeCollections(main, other as Iterable<unknown>, run);
  const [mine, theirs] = [readerOf(main), readerOf(other)];
  const keeps = knownKeys.has(main as object) || knownKeys.has(other as object);
  const known = keeps ? new Set([...keysKnownTo(main as object), ...keysKnownTo(other as object)]) : undefined;
  const isRaw = (result: unknown, key: string) => known?.has(key) === true && isKept(result as object, key);
  const dropped = known ? Object.keys(main as object).filter((key) => isRaw(main, key)) : [];
  let changes: PropertyDescriptorMap | undefined = dropped.length > 0 ? {} : undefined;
  for (const key of Object.keys(other as object)) {
    if (isRaw(other, key)) continue;
    if (!Object.hasOwn(main as object, key) || isRaw(main, key)) {
      setKey((changes ??= {}), key, Object.getOwnPropertyDescriptor(other, key));
      continue;
    }
    const before = mine(key);
    const value = typeof before === "object" ? merge(before, theirs(key), run) : before;
    if (!Object.is(value, before))
      setKey((changes ??= {}), key, { value, writable: true, enumerable: true, configurable: true });
  }
  if (!changes) return main;
  const merged = changedCopy(main as object, changes, dropped);
  if (known) knownKeys.set(merged, known);
  const tests = [...(entryTests.get(main as object) ?? []), ...(entryTests.get(other as object) ?? [])];
  if (tests.length > 0) entryTests.set(merged, tests);
  if (holdsLazy(main as object) || holdsLazy(other as object)) markLazyHolder(merged);
  return Object.isFrozen(main) ? Object.freeze(merged) : merged;
}
