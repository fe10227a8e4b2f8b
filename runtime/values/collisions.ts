import { fault, join, type Fault } from "../issues/faults.js";
import { isMap, isSet } from "./built-ins.js";

// V8 hashes a long string by its length alone, and a bigint by its lowest 64 bits. Each key of a `Set`, a `Map` or an
// object is compared with all that share its hash, so many such keys take quadratic time.

export const LONGEST_HASHED_TEXT = 16_383;
export const MAX_COLLISIONS = 256;

/** For each collection in the making, how many of its keys have each poor hash. */
const counts = /* @__PURE__ */ new WeakMap<object, Map<string, number>>();

function poorHashOf(key: unknown): string | undefined {
  if (typeof key === "string") return key.length > LONGEST_HASHED_TEXT ? `length ${key.length}` : undefined;
  if (typeof key !== "bigint") return undefined;
  const size = key < 0 ? -key : key;
  const low = BigInt.asUintN(64, size);
  return low === size ? undefined : String(low);
}

/** Counts a key that is about to be added, and tells whether it is one too many. */
export function collides(collection: object, key: unknown): boolean {
  const hash = poorHashOf(key);
  if (hash === undefined || ((isSet(collection) || isMap(collection)) && collection.has(key))) return false;
  const byHash = counts.get(collection) ?? new Map<string, number>();
  const count = (byHash.get(hash) ?? 0) + 1;
  counts.set(collection, byHash.set(hash, count));
  return count > MAX_COLLISIONS;
}

export function tooManyCollisions(issues?: Fault[]): Fault[] {
  const expected = `at most ${MAX_COLLISIONS} keys that are very long text of one length, or bigints with the same low 64 bits`;
  const params = { limit: MAX_COLLISIONS, max: MAX_COLLISIONS, inclusive: true, unit: "items" };
  return join(issues, fault({ code: "too_big", expected, value: null, received: "more", params, isFatal: true }));
}
