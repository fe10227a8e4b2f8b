import { js } from "../emit/code/code.js";
import { truthy } from "../emit/code/conditions.js";
import type { Constraint } from "./constraint.js";

export interface IntegerRule {
  readonly kind: "integer";
}

export const integer: Constraint<IntegerRule> = {
  reads: {
    Integer: ({ subject }) =>
      subject === "bigint" ? [] : subject === "number" ? [{ kind: "integer" }] : { appliesTo: "a number" },
  },
  simplify: (rules) => rules.slice(0, 1),
  expected: () => "integer",
  holds: (_, data) => Number.isSafeInteger(data),
  test: (_, value) => truthy(js`Number.isSafeInteger(${value})`),
  faults: (_, value, expected) => js`mold.wrongType(${expected}, ${value})`,
  keywords: () => ({ type: "integer" }),
  sample: () => ({ steps: [1] }),
};
