import type { Data } from "../model/shapes.js";
import { bound, type BoundRule } from "./bound.js";
import { check, type CheckRule } from "./check.js";
import type { Constraint } from "./constraint.js";
import { flags, type FlagsRule } from "./flags.js";
import { format, type FormatRule } from "./format.js";
import { integer, type IntegerRule } from "./integer.js";
import { length, type LengthRule } from "./length.js";
import { meets, type MeetsRule } from "./meets.js";
import { multipleOf, type MultipleRule } from "./multiple-of.js";
import { pattern, type PatternRule } from "./pattern.js";
import { text, type TextRule } from "./text.js";
import { tidy, type TidyRule } from "./tidy.js";
import { unique, type UniqueRule } from "./unique.js";

/** A constraint, resolved against the kind of value that it applies to. */
export type Rule =
  | TidyRule
  | FlagsRule
  | IntegerRule
  | BoundRule
  | MultipleRule
  | LengthRule
  | FormatRule
  | PatternRule
  | TextRule
  | UniqueRule
  | MeetsRule
  | CheckRule;

/** In the order in which they are tested: the cheap ones first, and the user's own last. */
const CONSTRAINTS: { readonly [Kind in Rule["kind"]]: Constraint<Extract<Rule, { kind: Kind }>> } = {
  tidy,
  flags,
  integer,
  bound,
  multipleOf,
  length,
  format,
  pattern,
  text,
  unique,
  meets,
  check,
};

export const constraintOf = (rule: Rule): Constraint<Rule> => CONSTRAINTS[rule.kind] as Constraint<Rule>;

/** By the name of the type that users write. */
export const CONSTRAINT_READERS: Constraint<Rule>["reads"] = Object.fromEntries(
  Object.values(CONSTRAINTS).flatMap(({ reads }) => Object.entries<Constraint<Rule>["reads"][string]>(reads)),
);

/** An issue's `expected`. */
export const describeRule = (rule: Rule): string => constraintOf(rule).expected(rule);

/** Those that only generated code can judge count as met. */
export function holdsRules(data: Data, rules: readonly Rule[]): boolean {
  return rules.every((rule) => constraintOf(rule).holds(rule, data) !== false);
}

export function simplifyRules(rules: readonly Rule[]): Rule[] {
  // Flags are whole numbers already.
  const needed = rules.some(({ kind }) => kind === "flags") ? rules.filter(({ kind }) => kind !== "integer") : rules;
  return Object.keys(CONSTRAINTS).flatMap((kind) => {
    const alike = needed.filter((rule) => rule.kind === kind);
    return alike[0] ? constraintOf(alike[0]).simplify(alike) : [];
  });
}
