import { isMap, isPlainObject, isSet } from "../values/built-ins.js";
import { atPath, fault, pathOf, type Cause, type Faults } from "./faults.js";

const HIDDEN = "[secret]";
/** A message that shares this many characters in a row with a secret is taken to quote it. */
const TELLING_LENGTH = 3;
const MAX_SEARCHED_VALUES = 1000;

/** Whether the message or the params that the user's code gave may show some part of `secret`. */
function mayQuote({ message = "", params }: Cause, secret: unknown): boolean {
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

/** Keeps what the type says, and drops all that came from the input: values, undeclared keys, and quotations. */
export function conceal(faults: Faults, declaredKeys: readonly string[] = []): Faults {
  return faults.flatMap((each) => {
    const { code, expected, value, message, params, received, isFatal, isRejection } = each.cause;
    const path = pathOf(each).map((key) => (typeof key === "number" || declaredKeys.includes(key) ? key : HIDDEN));
    const isMissing = code === "missing_key" || (value === undefined && !each.inner);
    // An issue from a nested `MappingError` has been worded already, and its value is gone.
    const isHarmless = isRejection && received === undefined && !mayQuote(each.cause, value);
    const cause: Cause = {
      code,
      expected,
      value: isMissing ? undefined : null,
      received: isMissing ? "undefined" : HIDDEN,
      message: isHarmless ? message : undefined,
      params: (isRejection && !isHarmless) || code === "no_union_match" ? undefined : params,
      isFatal,
      isRejection,
    };
    return atPath(undefined, path, fault(cause));
  });
}

/** For the rejection of a constructor or converter that was given `secrets` among its arguments. */
export function concealQuotes(faults: Faults, secrets: readonly unknown[]): Faults {
  return faults.flatMap((each) => (mayQuote(each.cause, secrets) ? conceal([each]) : each));
}

/** The values of the properties with these names, anywhere in `holder`. It runs no getter, so a `Lazy` stays unread. */
export function secretsIn(holder: unknown, names: readonly string[]): unknown[] {
  const secrets: unknown[] = [];
  const parts = new Set([holder]);
  for (const part of parts) {
    if (typeof part !== "object" || part === null || ArrayBuffer.isView(part)) continue;
    if (isMap(part) || isSet(part)) for (const item of part.values()) parts.add(item);
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(part))) {
      if (names.includes(name)) secrets.push(value);
      else if (typeof value === "object") parts.add(value);
    }
  }
  return secrets;
}
