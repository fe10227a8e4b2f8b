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

export function toUrl(input: unknown): URL | undefined {
  if (typeof input !== "string" && !isInstance(input, URL)) return fail(wrongType("URL", input));
  try {
    return new URL(input);
  } catch {
    return fail(unfit("invalid_format", "an absolute URL", input, { format: "url" }));
  }
}

export function copyDate(input: Date): Date | undefined {
  const time = input.getTime();
  if (!Number.isNaN(time)) return new Date(time);
  return fail(fault({ code: "invalid_type", expected: "Date", value: input, received: "Invalid Date" }));
}

export function fromUnixTime(time: number | undefined, millisecondsPerUnit: number): Date | undefined {
  // 1.001 * 1000 is 1000.9999999999999, which `new Date` would cut short.
  const date = new Date(Math.round((time ?? NaN) * millisecondsPerUnit));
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
