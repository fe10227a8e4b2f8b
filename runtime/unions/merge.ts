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

/** The results that each merged value already holds. Without it, a recursive union would merge its tail at each level. */
const sources = /* @__PURE__ */ new WeakMap<object, readonly unknown[]>();

function holds(merged: unknown, part: unknown): boolean {
  return merged === part || sources.get(merged as object)?.includes(part) === true;
}

/** `main`, with the keys that only `other` has, at any depth. Values are never mixed, so the result is of `main`'s type. */
export function merge(main: unknown, other: unknown): unknown {
  const merged = mergeParts(main, other);
  if (areAlike(merged, other)) sources.set(merged as object, [main, other, ...(sources.get(main as object) ?? [])]);
  return merged;
}

/** Copies only what gains a key: a memo may hand `main` to another member too. */
function mergeParts(main: unknown, other: unknown): unknown {
  if (typeof main !== "object" || holds(main, other) || !areAlike(main, other)) return main;
  const [mine, theirs] = [readerOf(main), readerOf(other)];
  let changes: PropertyDescriptorMap | undefined;
  for (const key of Object.keys(other as object)) {
    if (!Object.hasOwn(main as object, key)) {
      setKey((changes ??= {}), key, Object.getOwnPropertyDescriptor(other, key));
      continue;
    }
    const before = mine(key);
    const value = typeof before === "object" ? mergeParts(before, theirs(key)) : before;
    if (!Object.is(value, before))
      setKey((changes ??= {}), key, { value, writable: true, enumerable: true, configurable: true });
  }
  if (!changes) return main;
  const merged = Object.defineProperties(Array.isArray(main) ? [] : {}, {
    ...Object.getOwnPropertyDescriptors(main),
    ...changes,
  });
  if (holdsLazy(main as object) || holdsLazy(other as object)) markLazyHolder(merged);
  return Object.isFrozen(main) ? Object.freeze(merged) : merged;
}

export interface Comparison {
  /** Above zero where the first result took more of the input as it is, or has classes that use more of its keys. */
  lead: number;
  /** At some place the two would build different classes from the same keys. */
  isTorn: boolean;
}

function keysUsed(value: unknown): number | undefined {
  if (value instanceof Draft) return value.keysUsed;
  return isPlain(value) ? Object.keys(value).length : undefined;
}

/** Compares what two members of a union made of the same input. */
export function compare(first: unknown, second: unknown, readInput: () => unknown, into: Comparison): Comparison {
  if (holds(first, second) || holds(second, first)) return into;
  if (areAlike(first, second)) {
    const [mine, theirs] = [readerOf(first), readerOf(second)];
    for (const key of Object.keys(first as object)) {
      if (!Object.hasOwn(second as object, key)) continue;
      compare(mine(key), theirs(key), () => getKey(Object(readInput()), key), into);
    }
  } else if (keysUsed(first) !== undefined && keysUsed(second) !== undefined) {
    if ((first as Draft).maker === (second as Draft).maker) return into;
    const lead = Math.sign((keysUsed(first) as number) - (keysUsed(second) as number));
    into.lead += lead;
    into.isTorn ||= lead === 0;
  } else if (typeof first !== "object" || typeof second !== "object") {
    const input = readInput();
    into.lead += Number(first === input) - Number(second === input);
  }
  return into;
}
