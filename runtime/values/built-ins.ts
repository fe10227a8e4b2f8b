// Each realm has its own `Date`, `Map` and so on, and `instanceof` knows only this one's. Under Jest, what Node itself
// makes is from another.

/** The "Date" of "[object Date]". It is a hint and no proof, as any object can claim a tag. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function isForeign(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(value instanceof Object);
}

/** A built-in method throws on all but the real thing, whatever its realm. */
function accepts(method: (this: never, key?: never) => unknown, value: object): boolean {
  try {
    method.call(value as never);
    return true;
  } catch {
    return false;
  }
}

export function isDateObject(value: unknown): value is Date {
  return value instanceof Date || (isForeign(value) && "getTime" in value && accepts(Date.prototype.getTime, value));
}

/** `Map` and `Set` are interfaces, which MobX's observable ones implement with classes of their own. */
function implementsCollection(value: unknown, tag: string): boolean {
  const collection = value as Partial<Set<unknown>> | null | undefined;
  return (
    collection?.[Symbol.toStringTag] === tag && typeof collection.values === "function" && Symbol.iterator in collection
  );
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || implementsCollection(value, "Map");
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || implementsCollection(value, "Set");
}

export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value) === "Uint8Array")
  );
}

/** `instanceof` for any other class of the platform. Its twin in another realm has the same name and source text. */
export function isInstance<T>(value: unknown, type: abstract new (...values: never[]) => T): value is T {
  if (value instanceof type) return true;
  // Jest lends some of Node's classes to its sandbox, so the class may be the foreign one.
  if (typeof value !== "object" || value === null || (value instanceof Object && type instanceof Object)) return false;
  for (let step: unknown = value; (step = Object.getPrototypeOf(step));) {
    const maker: unknown = (step as object).constructor;
    if (typeof maker === "function" && maker.name === type.name && String(maker) === String(type)) return true;
  }
  return false;
}

/** Made by `{}` in any realm, or with no prototype. */
export function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}
