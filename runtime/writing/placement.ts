import { fail } from "../calls/failure.js";
import { atEntry, fault, unfit, wrongType, type Fault, type Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { failContainer, hidesContent } from "../mapping/containers.js";
import { getKey, isObject, setKey, type Keyed } from "../mapping/keys.js";
import { isMap } from "../values/built-ins.js";

// Putting written values where `From`, `Flatten` and `KeyedBy` read them.

const isHolder = (value: unknown): value is Keyed => typeof value === "object" && value !== null;

/** Stores `value` at the end of `path`, beside what other properties have put along it. */
export function place(holder: object, path: readonly PathKey[], value: unknown): void {
  const [key, next] = path as [PathKey, PathKey?];
  if (Array.isArray(holder)) while (holder.length < (key as number)) holder.push(null);
  const existing = getKey(holder, key);
  if (next !== undefined) {
    const inner = isHolder(existing) ? existing : typeof next === "number" ? [] : {};
    setKey(holder, key as string, inner);
    place(inner, path.slice(1), value);
  } else if (isHolder(existing) && isHolder(value)) {
    for (const each of Object.keys(value)) place(existing, [each], value[each]);
  } else if (value !== null || existing === undefined) setKey(holder, key as string, value);
}

/** Whether an absent value's position in an array had to be filled, for the sake of a later one. */
export function isFilled(holder: object, path: readonly PathKey[]): boolean {
  return path.reduce<unknown>((at, key) => (isHolder(at) ? getKey(at, key) : undefined), holder) !== undefined;
}

/** An entry under this key would be read back as the property that has the key. */
export function takenKey(key: string): Faults {
  return unfit("duplicate_key", "a key that no property is written under", key);
}

/** Copies the keys of a flattened value, and gives the faults of any that belong to its neighbours. */
export function flattenInto(result: object, data: unknown, taken?: ReadonlySet<string>): Faults | undefined {
  if (data === undefined || data === null) return undefined;
  if (!isObject(data)) return wrongType("object", data);
  let issues: Fault[] | undefined;
  for (const key of Object.keys(data)) {
    if (taken?.has(key)) issues = atEntry(issues, key, takenKey(key));
    else place(result, [key], data[key]);
  }
  return issues;
}

/** The items of a `KeyedBy` collection. The keys are not written, so each must be the one that its item gives back. */
export function keyedItems(input: unknown, into: "map" | "record", property: string): unknown[] | undefined {
  const isInMap = into === "map";
  if (isInMap ? !isMap(input) : !isObject(input)) return fail(wrongType(isInMap ? "Map" : "object", input));
  if (!isInMap && hidesContent(input as Keyed)) return failContainer(input as Keyed);
  const entries = isInMap ? Array.from(input as Map<unknown, unknown>) : Object.entries(input as Keyed);
  const stray = entries.findIndex(([key, item]) => {
    const own = isHolder(item) ? item[property] : key;
    return !isHolder(own) && (isInMap ? own : String(own)) !== key;
  });
  if (stray < 0) return entries.map(([, item]) => item);
  // Neither key is shown: the property may be a `Secret`.
  const expected = `an item that is stored under its ${property}`;
  const cause = { code: "invalid_value", expected, value: null, received: "another key", isRejection: true };
  return fail(atEntry(undefined, stray, fault(cause)));
}
