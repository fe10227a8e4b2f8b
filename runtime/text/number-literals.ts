import { MAX_BIGINT_DIGITS } from "../mapping/scalars.js";

/** A magnitude of `digits` times ten to the `exponent`, with no zero at either end of the digits. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

function toDecimal(literal: string): Decimal | undefined {
  const [matched, whole = "", fraction = "", power = 0] =
    /^[+-]?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(literal) ?? [];
  if (!matched) return undefined;
  const all = whole + fraction;
  let end = all.length;
  while (all[end - 1] === "0") end--;
  const digits = all.slice(0, end).replace(/^0+/, "");
  return { digits, exponent: digits ? Number(power) + whole.length - end : 0 };
}

/** Whether `value`, which was parsed from `literal`, may stand for another number too. */
export function hasLostDigits(literal: string, value: number): boolean {
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return /\d/.test(literal);
  // A format may have its own idea of a literal, such as octal for 0644.
  if (Number(literal) !== value) return false;
  const [written, kept] = [toDecimal(literal), toDecimal(String(value))];
  return written !== undefined && (written.digits !== kept?.digits || written.exponent !== kept.exponent);
}

export function isIntegerLiteral(literal: string): boolean {
  return /^(?:[+-]?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(literal);
}

/** The whole number that a literal stands for, unless that is too long to be read in good time. */
export function exactInteger(literal: string): bigint | undefined {
  if (literal.length <= MAX_BIGINT_DIGITS && isIntegerLiteral(literal)) return BigInt(literal);
  const decimal = toDecimal(literal);
  // Without this bound, the six characters of 1e4000 would take a thousand times their size.
  const maxDigits = Math.min(MAX_BIGINT_DIGITS, Math.max(literal.length, 309));
  if (!decimal || decimal.exponent < 0 || decimal.digits.length + decimal.exponent > maxDigits) return undefined;
  const magnitude = BigInt(decimal.digits + "0".repeat(decimal.exponent));
  return literal[0] === "-" ? -magnitude : magnitude;
}

/**
 * The integer that a literal stands for, if `value` is another one. What a writer of doubles gives is never such: the
 * shortest digits that tell the double, all of its digits, or anything with an exponent.
 */
export function changedInteger(literal: string, value: number): bigint | undefined {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !Number.isFinite(value)) return undefined;
  const whole = literal.replace(/\.0*$/, "");
  if (!isIntegerLiteral(whole) || Number(whole) !== value) return undefined;
  const integer = BigInt(whole);
  const digits = `${integer}`;
  const shortest = `${value}`.replace(/\.|e.*/g, "").padEnd(digits.length, "0");
  return integer === BigInt(value) || digits === shortest ? undefined : integer;
}
