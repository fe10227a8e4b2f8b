import { DEFAULT_MAX_ISSUES, type Run } from "../calls/run.js";
import { atEntry, fault, isFatal, type Fault } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { preview } from "../issues/preview.js";

export type Keyed = Record<string, unknown>;

export function isObject(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads a key as generated code does: through a class's prototype, but never from `Object.prototype`. */
export function getKey(input: object, key: PathKey): unknown {
  return key in Object.prototype && !Object.hasOwn(input, key) ? undefined : (input as Keyed)[key];
}

/** Whether `getKey` would give anything. This is quicker for a key that is missing. */
export function hasValue(input: object, key: string): boolean {
  return (input as Keyed)[key] !== undefined && (!(key in Object.prototype) || Object.hasOwn(input, key));
}

/** To assign `__proto__` would set the prototype, and where `Object.prototype` is frozen its other names refuse too. */
export function setKey(target: object, key: string, value: unknown): void {
  if (!(key in Object.prototype)) (target as Keyed)[key] = value;
  else if (key === "__proto__" || !Reflect.set(target, key, value))
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The compiler's rule for a key that a `number` index signature covers: `"1.5"`, and not `"01"` or `"1e3"`. */
export function isExactNumberKey(key: string): boolean {
  return Number.isFinite(+key) && String(+key) === key;
}

/** A key that fails that rule only for having too many digits is covered too, or its entry would be dropped. */
export function isNumberKey(key: string): boolean {
  return isExactNumberKey(key) || (key.length > 15 && /^-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/.test(key));
}

export function unknownKey(issues: Fault[] | undefined, key: string): Fault[] {
  const message = `unknown key ${preview(key)}`;
  // The value is neither read nor shown: under a misspelt key it may well be a secret.
  const cause = { code: "unknown_key", expected: "no such key", value: key, message };
  return atEntry(issues, key, fault(cause));
}

export function rejectUnknown(
  issues: Fault[] | undefined,
  input: object,
  known: ReadonlySet<string>,
  run?: Run,
): Fault[] | undefined {
  if (issues && isFatal(issues)) return issues;
  for (const key of Object.keys(input)) {
    if (known.has(key)) continue;
    issues = unknownKey(issues, key);
    if (issues.length > (run?.maxIssues ?? DEFAULT_MAX_ISSUES)) break;
  }
  return issues;
}

export function hasOnly(input: object, known: ReadonlySet<string>): boolean {
  return Object.keys(input).every((key) => known.has(key));
}

/** For a result in a union that keeps unknown keys, the keys that its type knows. Another member may know more. */
export const knownKeys = /* @__PURE__ */ new WeakMap<object, ReadonlySet<string>>();

/** Whether a result has this key only under `unknownKeys: "keep"`. */
export const isKept = (result: object, key: string): boolean => knownKeys.get(result)?.has(key) === false;

/** The keys of a result, less those that were only kept. */
export const ownedKeys = (result: object): string[] => Object.keys(result).filter((key) => !isKept(result, key));

/** Copies each key that is not in `reserved`. An instance's own members and methods are never replaced. */
export function keepUnknown(result: object, input: Keyed, reserved?: ReadonlySet<string>): void {
  // A class that freezes or seals itself has said that it wants no more.
  if (!Object.isExtensible(result)) return;
  for (const key of Object.keys(input)) {
    if (reserved?.has(key)) continue;
    const isPlain = Object.getPrototypeOf(result) === Object.prototype;
    if (isPlain || key === "__proto__" || !(key in result)) setKey(result, key, input[key]);
  }
}

/** What is left for a flattened record once its neighbours have taken their keys. */
export function without(input: Keyed, taken: ReadonlySet<string>): Keyed {
  const rest = {};
  for (const key of Object.keys(input)) if (!taken.has(key)) setKey(rest, key, input[key]);
  return rest;
}

export function duplicateKey(issues: Fault[] | undefined, key: string, first: string): Fault[] {
  const message = `${preview(key)} and ${preview(first)} are keys for the same property`;
  return atEntry(
    issues,
    key,
    fault({ code: "duplicate_key", expected: "one key for a property", value: key, message }),
  );
}

/** Those of the input's own keys that are among `keys`. */
export function only(input: Keyed, keys: readonly string[]): Keyed {
  return without(input, new Set(Object.keys(input).filter((key) => !keys.includes(key))));
}
