import { memoOf, type Run } from "../calls/run.js";
import { getKey, setKey, type Keyed } from "../mapping/keys.js";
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

function isPlain(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function areAlike(first: unknown, second: unknown): boolean {
  return Array.isArray(first) ? Array.isArray(second) : isPlain(first) && isPlain(second);
}

/** Reads the properties of a result without setting off a `Lazy`. */
function readerOf(holder: unknown): (key: string) => unknown {
  if (!holdsLazy(holder as object)) return (key) => (holder as Keyed)[key];
  return (key) => Object.getOwnPropertyDescriptor(holder, key)?.value;
}

// In a recursive type, each level meets all that the levels beneath have merged and compared. So there the functions
// below are given the `run`, and remember.

/** What is known of one of the results that a call has merged or compared. */
interface History {
  /** The results that it was merged from, none of them merged itself. */
  sources?: readonly unknown[];
  merges?: Map<unknown, unknown>;
  comparisons?: Map<unknown, Comparison>;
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

const FEW_KEYS = 8;

/** Most results of a tree are small leaves, and to see that one adds nothing is much quicker than to remember it. */
function isKnownLeaf(main: object, other: object, run: Run): boolean {
  if (holdsLazy(other) || memoOf(run, historyOf).has(other)) return false;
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

function changedCopy(main: object, changes: PropertyDescriptorMap): object {
  const isList = Array.isArray(main);
  // A descriptor for each item of a long list is slow.
  if (isList && !holdsLazy(main) && Object.keys(main).length === main.length)
    return Object.defineProperties([...main], changes);
  return Object.defineProperties(isList ? [] : {}, { ...Object.getOwnPropertyDescriptors(main), ...changes });
}

/** Copies only what gains a key: a memo may hand `main` to another member too. */
function mergeParts(main: unknown, other: unknown, run?: Run): unknown {
  const [mine, theirs] = [readerOf(main), readerOf(other)];
  let changes: PropertyDescriptorMap | undefined;
  for (const key of Object.keys(other as object)) {
    if (!Object.hasOwn(main as object, key)) {
      setKey((changes ??= {}), key, Object.getOwnPropertyDescriptor(other, key));
      continue;
    }
    const before = mine(key);
    const value = typeof before === "object" ? merge(before, theirs(key), run) : before;
    if (!Object.is(value, before))
      setKey((changes ??= {}), key, { value, writable: true, enumerable: true, configurable: true });
  }
  if (!changes) return main;
  const merged = changedCopy(main as object, changes);
  if (holdsLazy(main as object) || holdsLazy(other as object)) markLazyHolder(merged);
  return Object.isFrozen(main) ? Object.freeze(merged) : merged;
}

export interface Comparison {
  /** Above zero where the first result took more of the input as it is, or has classes that use more of its keys. */
  readonly lead: number;
  /** At some place the two would build different classes from the same keys. */
  readonly isTorn: boolean;
}

const EVEN: Comparison = { lead: 0, isTorn: false };

function keysUsed(value: unknown): number | undefined {
  if (value instanceof Draft) return value.keysUsed;
  return isPlain(value) ? Object.keys(value).length : undefined;
}

/** Compares what two members of a union made of the same input. */
export function compare(first: unknown, second: unknown, readInput: () => unknown, run?: Run): Comparison {
  if (first === second) return EVEN;
  if (areAlike(first, second)) {
    if (!run) return compareParts(first, second, readInput);
    const history = historyOf(run, first);
    if (holds(history, first, second) || holds(historyOf(run, second), second, first)) return EVEN;
    const comparisons = (history.comparisons ??= new Map<unknown, Comparison>());
    if (!comparisons.has(second)) comparisons.set(second, compareParts(first, second, readInput, run));
    return comparisons.get(second) as Comparison;
  }
  if (keysUsed(first) !== undefined && keysUsed(second) !== undefined) {
    if ((first as Draft).maker === (second as Draft).maker) return EVEN;
    const lead = Math.sign((keysUsed(first) as number) - (keysUsed(second) as number));
    return { lead, isTorn: lead === 0 };
  }
  if (typeof first === "object" && typeof second === "object") return EVEN;
  const input = readInput();
  return { lead: Number(first === input) - Number(second === input), isTorn: false };
}

function compareParts(first: unknown, second: unknown, readInput: () => unknown, run?: Run): Comparison {
  const [mine, theirs] = [readerOf(first), readerOf(second)];
  const total = { lead: 0, isTorn: false };
  let input: object | undefined;
  for (const key of Object.keys(first as object)) {
    if (!Object.hasOwn(second as object, key)) continue;
    const readPart = () => getKey((input ??= Object(readInput()) as object), key);
    const { lead, isTorn } = compare(mine(key), theirs(key), readPart, run);
    total.lead += lead;
    total.isTorn ||= isTorn;
  }
  return total;
}
