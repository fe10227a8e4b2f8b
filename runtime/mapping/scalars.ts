import { fail } from "../calls/failure.js";
import { fault, unfit, wrongType } from "../issues/faults.js";
import { isInstance } from "../values/built-ins.js";

// Reading a bigint from text takes more than linear time.
export const MAX_BIGINT_DIGITS = 4096;

export function toBigInt(input: unknown): bigint | undefined {
  if (typeof input === "bigint") return input;
  if (typeof input === "string") {
    if (!/^-?\d+$/.test(input)) return fail(unfit("invalid_format", "decimal digits", input, { format: "bigint" }));
    if (input.length - (input[0] === "-" ? 1 : 0) <= MAX_BIGINT_DIGITS) return BigInt(input);
    const params = { limit: MAX_BIGINT_DIGITS, max: MAX_BIGINT_DIGITS, inclusive: true, unit: "characters" };
    return fail(unfit("too_big", `at most ${MAX_BIGINT_DIGITS} digits`, input, params));
  }
  if (!Number.isInteger(input)) return fail(wrongType("bigint", input));
  if (Number.isSafeInteger(input)) return BigInt(input as number);
  const message = "an unsafe integer has already lost digits (precision): send it as a string";
  return fail(fault({ code: "invalid_type", expected: "bigint", value: input, message }));
}

/** No real host is this long, even percent-encoded. Before Node 24, `URL` takes quadratic time over a name that is not ASCII. */
const MAX_HOST_LENGTH = 1024;

/** Only these schemes have a domain name. Like `URL`, this takes no notice of tabs and line breaks. */
function hasVastHost(text: string): boolean {
  if (text.length <= MAX_HOST_LENGTH) return false;
  const start = /^[\0- ]*(?:(?:https?|wss?|ftp):[/\\]*|file:[/\\]{2})([^/\\?#]*)/i;
  const authority = start.exec(text.replace(/[\t\n\r]/g, ""))?.[1] ?? "";
  return authority.length - authority.lastIndexOf("@") - 1 > MAX_HOST_LENGTH;
}

export function toUrl(input: unknown): URL | undefined {
  if (typeof input !== "string" && !isInstance(input, URL)) return fail(wrongType("URL", input));
  try {
    if (typeof input !== "string" || !hasVastHost(input)) return new URL(input);
  } catch {
    // Its error has nothing to add.
  }
  return fail(unfit("invalid_format", "an absolute URL", input, { format: "url" }));
}

export function copyDate(input: Date): Date | undefined {
  const time = input.getTime();
  if (!Number.isNaN(time)) return new Date(time);
  return fail(fault({ code: "invalid_type", expected: "Date", value: input, received: "Invalid Date" }));
}

/** Digits beyond the millisecond are dropped, as they are from ISO text. */
export function fromUnixTime(time = NaN, millisecondsPerUnit: number): Date | undefined {
  // 1.001 * 1000 is 1000.9999999999999, which `Math.floor` would cut short. Dividing gives 1.001 back exactly.
  const nearest = Math.round(time * millisecondsPerUnit);
  const date = new Date(nearest / millisecondsPerUnit > time ? nearest - 1 : nearest);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** What the compiler takes for `${bigint}`: a bigint literal without its `n`, and without separators. */
export function isBigIntText(text: string): boolean {
  return /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text);
}

/** What the compiler takes for `${number}`. */
export function isNumberText(text: string): boolean {
  return text !== "" && Number.isFinite(+text);
}

/** `BigInt` does not take a sign in front of `0x`, though the compiler does. */
export function bigIntOfText(text: string): bigint {
  return text[0] === "-" ? -BigInt(text.slice(1)) : BigInt(text);
}
