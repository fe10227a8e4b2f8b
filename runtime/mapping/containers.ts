import { fail } from "../calls/failure.js";
import { fault, type Faults } from "../issues/faults.js";
import { isPlainObject, tagOf } from "../values/built-ins.js";
import { getKey, type Keyed } from "./keys.js";

// A `Map`, a `Promise` or a `Date` has no keys, but to take it for an empty object would lose what it holds.

/** By an object's tag, what to do with it. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^(URLSearchParams|FormData)$/, "map it with coerce"],
  [/^(Map|Headers)$/, "pass it through Object.fromEntries"],
  [/^(Request|Response)$/, "await its json()"],
  [/^URL$/, "map its searchParams with coerce"],
  [/^(Blob|File)$/, "await its text(), and parse that"],
  [/^(\w*ArrayBuffer|DataView|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/, "parse it"],
  [/^(\w+Stream|Async\w*(Generator|Iterator))$/, "read it first, or use mapEach"],
  [/^(Set|Generator|[\w ]*Iterator( Helper)?)$/, "map its items"],
  [/^(Date|RegExp|Weak(Map|Set|Ref)|String|Number|Boolean|BigInt|Symbol)$/, "put it under a key"],
];

/** What a container is, and what to do with it. Nothing for any other object. */
function containerOf(value: object): readonly [name: string, advice: string] | undefined {
  if (isPlainObject(value)) return undefined;
  // The queries of database clients are promises by their `then` alone.
  if (hasMethod(value, "then")) return ["Promise", "await it"];
  const tag = hasMethod(value, "pipe") && Symbol.asyncIterator in value ? "ReadableStream" : tagOf(value);
  const advice = tag === "Object" ? undefined : ADVICE.find(([tags]) => tags.test(tag))?.[1];
  return advice === undefined ? undefined : [tag, advice];
}

/** A proxy may throw when it is asked for a key that it lacks. */
function hasMethod(value: object, name: string): boolean {
  return name in value && typeof (value as Keyed)[name] === "function";
}

export function hidesContent(value: object): boolean {
  return containerOf(value) !== undefined;
}

/**
 * Whether a container has none of `keys` as a property. Its own `size` does not count where it has an
 * entry under one of them, as the query `page=2&size=10` does.
 */
export function hidesKeys(value: object, keys: readonly string[]): boolean {
  const found = keys.filter((key) => getKey(value, key) !== undefined);
  if (found.some((key) => key !== "size")) return false;
  return found.length === 0 || (hasMethod(value, "has") && keys.some((key) => (value as Set<string>).has(key)));
}

export function wrongContainer(value: object): Faults {
  const [received, advice] = containerOf(value) ?? [];
  const message = advice && `expected object, got ${received}: ${advice}`;
  return fault({ code: "invalid_type", expected: "object", value, received, message });
}

export function failContainer(value: object): undefined {
  return fail(wrongContainer(value));
}
