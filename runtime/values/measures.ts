/** Below this, a decimal has at most 15 digits, and no two such decimals share a double. */
const EXACT_DIGITS_LIMIT = 1e15;

/** The number as it is printed: `digits` × 10 ^ `exponent`. */
function toDecimal(value: number): { digits: bigint; exponent: number } {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** Takes both numbers as the decimals they print as, so 1.15 is a multiple of 0.05 although `1.15 % 0.05` is not 0. */
export function isMultipleOf(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  if (!Number.isFinite(value) || !Number.isFinite(step) || step === 0) return false;

  for (let scale = 1; scale <= EXACT_DIGITS_LIMIT; scale *= 10) {
    const stepUnits = Math.round(step * scale);
    if (stepUnits / scale !== step) continue;
    const valueUnits = Math.round(value * scale);
    if (Math.abs(valueUnits) >= EXACT_DIGITS_LIMIT || Math.abs(stepUnits) >= EXACT_DIGITS_LIMIT) break;
    return valueUnits / scale === value && valueUnits % stepUnits === 0;
  }

  const dividend = toDecimal(value);
  const divisor = toDecimal(step);
  const shift = BigInt(dividend.exponent - divisor.exponent);
  return shift >= 0n
    ? (dividend.digits * 10n ** shift) % divisor.digits === 0n
    : dividend.digits % (divisor.digits * 10n ** -shift) === 0n;
}

/** A lone surrogate counts as one, as it does when a string is iterated. */
export function countCodePoints(text: string): number {
  let count = text.length;
  for (let at = 1; at < text.length; at++) {
    if ((text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800) count--;
  }
  return count;
}

/** Whether `mask` has every bit of `value`. A negative value is one of 32 bits, as `|` gives where bit 31 is set. */
export function hasOnlyBits(value: number, mask: number): boolean {
  if (!Number.isSafeInteger(value) || (value & ~mask) !== 0) return false;
  return value < 0 ? value >= -(2 ** 31) : ((value / 2 ** 32) & ~(mask / 2 ** 32)) === 0;
}
