import { isMap, isPlainObject, isSet } from "../values/built-ins.js";
import type { Cause, Fault, Faults } from "./faults.js";
import type { PathKey } from "./issue.js";

const HIDDEN = "[secret]";
/** A message that shares this many characters in a row with a secret is taken to quote it. */
const TELLING_LENGTH = 3;
const MAX_SEARCHED_VALUES = 1000;
/** A search for secrets that meets more values than this gives up, and takes any message to quote one. */
export const MAX_VISITED_VALUES = 10_000;
/** Stands for secrets that could not be looked at. */
export const UNSEARCHED = /* @__PURE__ */ new WeakSet<object>();

/** Whether the message or the params that the user's code gave may show some part of `secret`. */
export function mayQuote({ message = "", params }: Cause, secret: unknown): boolean {
  const said = [message, ...Object.values(params ?? {})];
  if (said.some((part) => typeof part === "object" && part !== null)) return true;
  const text = said.map(String).join(" ").toLowerCase();
  const parts = new Set([secret]);
  for (const part of parts) {
    if (parts.size > MAX_SEARCHED_VALUES) return true;
    if (part === null || part === undefined) continue;
    if (typeof part !== "object") {
      if (sharesText(text, String(part).toLowerCase())) return true;
      continue;
    }
    const isOpen = Array.isArray(part) || isPlainObject(part);
    if (!isOpen) return true;
    for (const inner of Object.values(part).slice(0, MAX_SEARCHED_VALUES)) parts.add(inner);
  }
  return false;
}

function sharesText(text: string, secret: string): boolean {
  if (secret.length < TELLING_LENGTH) return secret !== "" && text.includes(secret);
  if (text.length > MAX_SEARCHED_VALUES) return true;
  for (let end = TELLING_LENGTH; end <= text.length; end++) {
    if (secret.includes(text.slice(end - TELLING_LENGTH, end))) return true;
  }
  return false;
}

/** From here down, a fault shows nothing. Without the mark, each level of a recursive `Secret` would copy all below it. */
export interface MarkedFault extends Fault {
  readonly isConcealed?: boolean;
}

function concealCause({ cause, inner }: Fault, isQuoting: boolean): Cause {
  // To read the `message` or `params` of a union would word them, along the whole way down.
  const { code, expected, value, received, isFatal, isRejection, isFixed } = cause;
  const isMissing = code === "missing_key" || (value === undefined && !inner);
  // An issue from a nested `MappingError` has been worded already, and its value is gone.
  const isHarmless = isRejection && !isQuoting && received === undefined && !mayQuote(cause, value);
  return {
    code,
    expected,
    value: isMissing ? undefined : null,
    received: isMissing ? "undefined" : HIDDEN,
    message: isHarmless || isFixed ? cause.message : undefined,
    params: (isRejection && !isHarmless) || code === "no_union_match" ? undefined : cause.params,
    isFatal,
    isRejection,
    isFixed,
  };
}

/** The keys above the part that is concealed already, and that part or the end of the path. */
export function openPart(start: Fault): { keys: PathKey[]; rest: MarkedFault } {
  const keys: PathKey[] = [];
  let rest: MarkedFault = start;
  for (; rest.inner && !rest.isConcealed; rest = rest.inner) keys.push(rest.key as PathKey);
  return { keys, rest };
}

export function underKeys(keys: readonly PathKey[], end: Fault): Fault {
  return keys.reduceRight<Fault>((inner, key) => ({ cause: end.cause, key, inner }), end);
}

/** `isShown` says which keys of the path stay. `isQuoting`: the message is known to quote a secret. */
export function concealFault(each: Fault, isShown: (key: string, at: number) => boolean, isQuoting = false): Fault {
  const { keys, rest } = openPart(each);
  const path = keys.map((key, at) => (typeof key === "number" || isShown(key, at) ? key : HIDDEN));
  const end = rest.isConcealed ? rest : { cause: concealCause(each, isQuoting) };
  const marked: MarkedFault = { ...underKeys(path, end), isConcealed: true };
  return marked;
}

/** Keeps what the type says, and drops all that came from the input: values, undeclared keys, and quotations. */
export function conceal(faults: Faults, declaredKeys: readonly string[] = []): Faults {
  return faults.map((each) => concealFault(each, (key) => declaredKeys.includes(key)));
}

/** An error's other properties may hold what its message does not, and a log prints them all. */
export function withoutError(each: Fault): Fault {
  return each.cause.error ? { ...each, cause: { ...each.cause, error: undefined } } : each;
}

/** For the rejection of a constructor, setter or converter that had `secrets` within its reach. */
export function concealQuotes(faults: Faults, secrets: readonly unknown[]): Faults {
  return faults.map((each) =>
    mayQuote(each.cause, secrets)
      ? concealFault(each, (key) => each.cause.isBlame === true && !secrets.flat().includes(key), true)
      : withoutError(each),
  );
}

/** The values of the properties with these names, anywhere in `holder`. It runs no getter, so a `Lazy` stays unread. */
export function secretsIn(holder: unknown, names: readonly string[]): unknown[] {
  const secrets: unknown[] = [];
  const parts = new Set([holder]);
  for (const part of parts) {
    if (parts.size > MAX_VISITED_VALUES) return [UNSEARCHED];
    if (typeof part !== "object" || part === null || ArrayBuffer.isView(part)) continue;
    if (isMap(part) || isSet(part)) for (const item of part.values()) parts.add(item);
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(part))) {
      if (names.includes(name)) secrets.push(value);
      else if (typeof value === "object") parts.add(value);
    }
  }
  return secrets;
}
