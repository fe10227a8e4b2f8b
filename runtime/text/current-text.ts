import type { TextSource } from "./inspection.js";

// A parser rounds 9007199254740993 to the next double. Mapping code that meets a number so large asks here whether the
// text that it is mapping had other digits. So no other number costs anything, and nothing is mapped twice.

/** Its functions are reached through here, so that a bundle that only maps is without them. */
export interface Current {
  source?: TextSource | undefined;
  readonly changedIn: (source: TextSource) => ReadonlyMap<string, bigint>;
  readonly integerFor: (value: unknown) => bigint | undefined;
}

// A registered symbol, as a `MapperFor` may come from another copy of the package.
const CURRENT: unique symbol = /* @__PURE__ */ Symbol.for("typemold.currentText");
let known: Current | undefined;

const currentIfAny = () => (known ??= (globalThis as { [CURRENT]?: Current })[CURRENT]);

export function currentOr(fresh: Current): Current {
  // This does not throw where the global object is frozen.
  if (!currentIfAny()) Reflect.defineProperty(globalThis, CURRENT, { value: (known = fresh) });
  return known as Current;
}

/** The integer of the text that a parser has changed into `value`, or else `value`. */
export function asWritten(value: unknown): unknown {
  return known?.integerFor(value) ?? value;
}

export function isFaithful(value: number): boolean {
  return Number.isFinite(value) && !currentIfAny()?.integerFor(value);
}

export function within<A, B, C, T>(
  current: Current,
  source: TextSource | undefined,
  map: (first: A, second: B, third: C) => T,
  first?: A,
  second?: B,
  third?: C,
): T {
  const outer = current.source;
  current.source = source;
  try {
    return map(first as A, second as B, third as C);
  } finally {
    current.source = outer;
  }
}

/** For mapping that is put off. The text is searched now, so that the result does not hold on to it. */
export function inCurrentText<A, T>(map: (argument: A) => T): (argument: A) => T {
  const current = currentIfAny();
  if (!current?.source) return map;
  const source = { text: "", changed: current.changedIn(current.source) };
  return (argument) => within(current, source, map, argument);
}
