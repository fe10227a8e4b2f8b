import { js } from "../emit/code/code.js";
import { truthy } from "../emit/code/conditions.js";
import { unfit, type Constraint } from "./constraint.js";

export interface PatternRule {
  readonly kind: "pattern";
  readonly source: string;
  readonly flags: string;
}

/** Why JavaScript refuses an expression, if it does. */
export function flawIn(source: string, flags: string): string | undefined {
  try {
    new RegExp(source, flags);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

export const pattern: Constraint<PatternRule> = {
  reads: {
    Pattern({ subject, argument, swallowedEscape }) {
      if (subject !== "string") return { appliesTo: "a string" };
      const given = argument(0);
      const [source, flags] = given instanceof RegExp ? [given.source, given.flags] : [given, argument(1)];
      if (typeof source !== "string" || typeof flags !== "string")
        return {
          reason: "is not a literal",
          expected: 'one string literal, or "typeof" a constant that is a regular expression',
        };
      if (/[gy]/.test(flags))
        return {
          reason: "has a flag that makes a match depend on the one before",
          expected: 'flags without "g" and "y"',
        };
      const lost = given === source && swallowedEscape(source);
      if (lost)
        return {
          reason: `has ${lost}, whose backslash the string literal swallows`,
          expected: `each backslash doubled, as in \\${lost}`,
        };
      const flaw = flawIn(source, flags);
      if (flaw)
        return {
          reason: `is not a regular expression (${flaw})`,
          expected: "a valid pattern, with each backslash doubled",
        };
      return [{ kind: "pattern", source, flags }];
    },
  },
  simplify: (rules) => rules,
  expected: ({ source }) => `text that matches /${source}/`,
  holds: ({ source, flags }, data) => new RegExp(source, flags).test(data as string),
  test: ({ source, flags }, value, { module }) =>
    truthy(js`${module.table("pattern", js`new RegExp(${source}, ${flags})`)}.test(${value})`),
  faults: ({ source }, value, expected) => unfit("invalid_format", expected, value, { pattern: source }),
  // A schema cannot carry flags, and validators compile its patterns with `u`.
  keywords: ({ source, flags }) => (/[imsv]/.test(flags) || flawIn(source, "u") ? {} : { pattern: source }),
  sample: ({ source, flags }) => ({ patterns: [[source, flags]] }),
};
