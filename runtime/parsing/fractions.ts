import { ZERO } from "./ascii.js";
import { scan } from "./scan.js";

// A double that is written in full, such as a coordinate, has up to 17 digits, and a double counts only 15 exactly. So
// the digits are kept as the sum of two doubles, and the division by a power of ten is corrected by its remainder.

/** Splits a double into two halves, whose products are exact (Dekker, 1971). */
const SPLITTER = 2 ** 27 + 1;
/** Far more than the error of the correction, relative to it. */
const DOUBT = 2 ** -30;

/** What was rounded away when `first * second` gave `product`. */
const errorOf = (first: number, second: number, product: number): number => {
  const firstHigh = first * SPLITTER - (first * SPLITTER - first);
  const secondHigh = second * SPLITTER - (second * SPLITTER - second);
  const firstLow = first - firstHigh;
  const secondLow = second - secondHigh;
  return firstHigh * secondHigh - product + firstHigh * secondLow + firstLow * secondHigh + firstLow * secondLow;
};

/**
 * The double nearest to a number without its dot, divided by `scale`. Its `count` digits start at `at`, and `value`
 * has them modulo 2³². Gives `NaN` where they come to 10¹⁸ or more, or where two doubles are about equally near.
 */
export const nearestDouble = (value: number, at: number, count: number, scale: number): number => {
  const { bytes } = scan;
  let high = 0;
  for (; count > 9; at++) {
    const digit = bytes[at]! ^ ZERO;
    if (digit > 9) continue;
    if (high >= 1e8) return NaN;
    high = (Math.imul(high, 10) + digit) | 0;
    count--;
  }
  const low = (value - Math.imul(high, 1e9)) | 0;
  // 10⁹ is 2⁹ times a number of 21 bits, so this product is exact.
  const upper = high * 1e9;
  const digits = upper + low;
  const lost = low - (digits - upper);
  const quotient = digits / scale;
  const product = quotient * scale;
  const correction = (digits - product - errorOf(quotient, scale, product) + lost) / scale;
  const nearest = quotient + correction * (1 + DOUBT);
  return nearest === quotient + correction * (1 - DOUBT) ? nearest : NaN;
};
