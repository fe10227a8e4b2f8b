/** What each generator or iterator gave, as a union may ask for the items again on behalf of its next member. */
const drained = /* @__PURE__ */ new WeakMap<object, readonly unknown[]>();

/** Text is left out: it is never meant as a list of its characters. */
export function isIterable(value: unknown): value is Iterable<unknown> & object {
  return typeof value === "object" && value !== null && typeof (value as unknown[])[Symbol.iterator] === "function";
}

/** To look at its items would use them up. */
export function isIterator(value: unknown): boolean {
  return isIterable(value) && typeof (value as Partial<Iterator<unknown>>).next === "function";
}

/** The items of an iterable, as an array. Any other value stays as it is. */
export function listOf(value: unknown): unknown {
  if (Array.isArray(value) || !isIterable(value)) return value;
  if (!isIterator(value)) return Array.from(value);
  if (!drained.has(value)) drained.set(value, Array.from(value));
  return drained.get(value);
}
