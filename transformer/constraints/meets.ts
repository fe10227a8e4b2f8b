import type { Value } from "../model/shapes.js";
import type { Constraint } from "./constraint.js";

/** What is built must meet this too, as the `{ type: "image/png" }` that is joined to a `File`. */
export interface MeetsRule {
  readonly kind: "meets";
  readonly verifier: Value;
}

export const meets: Constraint<MeetsRule> = {
  reads: {},
  simplify: (rules) => rules,
  expected: () => "a value of every type that is joined here",
  holds: () => undefined,
  test: ({ verifier }, value, testing) => testing.meets(verifier, value),
  faults: () => undefined,
  keywords: () => ({}),
  sample: () => ({}),
};
