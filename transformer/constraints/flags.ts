import { hasOnlyBits } from "../../runtime/values/measures.js";
import { js } from "../emit/code/code.js";
import { equals, truthy } from "../emit/code/conditions.js";
import { unfit, type Constraint } from "./constraint.js";

export interface FlagsRule {
  readonly kind: "flags";
  /** The enum's. */
  readonly name: string;
  /** Every bit that may be set. It is never negative. */
  readonly mask: number;
}

/** With gaps between more bits than this, the combinations are too many to list, and only their range is given. */
const MAX_LISTED_BITS = 8;
const SIGN_BIT = 2 ** 31;

/** One that has bit 31 and none above it has a negative spelling too. */
function combinationsOf(bits: readonly number[]): number[] {
  const sums = bits.reduce((before, bit) => [...before, ...before.map((sum) => sum + bit)], [0]);
  return [...sums.filter((sum) => sum >= SIGN_BIT && sum < 2 * SIGN_BIT).map((sum) => sum | 0), ...sums];
}

export const flags: Constraint<FlagsRule> = {
  // Its bits come from the enum that it is joined to.
  reads: {},
  simplify: (rules) => rules,
  expected: ({ name }) => `a combination of the flags of ${name}`,
  holds: ({ mask }, data) => hasOnlyBits(data as number, mask),
  test: ({ mask }, value) =>
    mask < SIGN_BIT ? equals(js`(${value} & ${mask})`, value) : truthy(js`mold.hasOnlyBits(${value}, ${mask})`),
  faults: ({ mask }, value, expected) => unfit("invalid_value", expected, value, { mask }),
  keywords({ mask }, { literals }) {
    const bits = [...mask.toString(2)].reverse().flatMap((digit, i) => (digit === "1" ? [2 ** i] : []));
    const [lowest = 1] = bits;
    const isSigned = bits.includes(SIGN_BIT);
    const hasGaps = isSigned || bits.some((bit, i) => bit !== lowest * 2 ** i);
    if (hasGaps && bits.length <= MAX_LISTED_BITS) return literals(combinationsOf(bits));
    return {
      type: "integer",
      minimum: isSigned ? -SIGN_BIT : 0,
      maximum: mask,
      ...(lowest > 1 && { multipleOf: lowest }),
    };
  },
  sample: ({ mask }) => ({ mask }),
};
