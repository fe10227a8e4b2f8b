import type { Core } from "../model/shapes.js";
import { unfit, type Constraint } from "./constraint.js";

/** A second template or casing that the text must meet, as in `` Uppercase<string> & `ID-${string}` ``. */
export interface TextRule {
  readonly kind: "text";
  readonly text: Core;
}

export const text: Constraint<TextRule> = {
  reads: {},
  simplify: (rules) => rules,
  expected: () => "text of every form that the type names",
  holds: () => undefined,
  test: (rule, value, testing) => testing.text(rule.text, value),
  faults: (_, value, expected) => unfit("invalid_format", expected, value, { format: "template" }),
  keywords: (rule, { pattern }) => ({ pattern: `^${pattern(rule.text)}$` }),
  // Its template is drawn as the value's own would be.
  sample: () => ({}),
};
