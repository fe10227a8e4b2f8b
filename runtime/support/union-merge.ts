import { getKey, type Keyed } from "./keys.js";

/** Stands in for what a constructor or converter would make, while a union member is only being tried. */
export class Draft {
  constructor(
    readonly maker: string,
    readonly keysUsed: number,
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

/** Never runs a getter, which would set off a `Lazy`. */
function ownValue(holder: unknown, key: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** The results that each merged value already holds. Without it, a recursive union would merge its tail at each level. */
const sources = /* @__PURE__ */ new WeakMap<object, readonly unknown[]>();

function holds(merged: unknown, part: unknown): boolean {
  return merged === part || sources.get(merged as object)?.includes(part) === true;
}

/** `main`, with the keys that only `other` has, at any depth. Values are never mixed, so the result is of `main`'s type. */
export function merge(main: unknown, other: unknown): unknown {
  if (holds(main, other) || !areAlike(main, other)) return main;
  if (holds(other, main) && sources.get(other as object)?.[0] === main) return other;
  const merged: object = Array.isArray(main) ? [] : {};
  for (const key of new Set([...Object.keys(main as object), ...Object.keys(other as object)])) {
    const own = Object.getOwnPropertyDescriptor(main, key);
    const property = { ...(own ?? Object.getOwnPropertyDescriptor(other, key)), configurable: true };
    if ("value" in property) {
      property.writable = true;
      if (own) property.value = merge(own.value, ownValue(other, key));
    }
    Object.defineProperty(merged, key, property);
  }
  sources.set(merged, [main, other, ...(sources.get(main as object) ?? [])]);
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
    for (const key of Object.keys(first as object)) {
      if (!Object.hasOwn(second as object, key)) continue;
      compare(ownValue(first, key), ownValue(second, key), () => getKey(Object(readInput()), key), into);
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
