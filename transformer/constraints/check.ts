import { Code, commas, js, NOTHING } from "../emit/code/code.js";
import { equals } from "../emit/code/conditions.js";
import { Module } from "../emit/code/module.js";
import type { Reference } from "../model/shapes.js";
import type { Constraint } from "./constraint.js";

export interface CheckRule {
  readonly kind: "check";
  readonly predicate: Reference;
  readonly message: string | undefined;
  readonly isAsync?: boolean;
}

/** A `Check`'s faults, or `undefined`. */
export function checkCall(module: Module, rule: CheckRule, value: Code, run?: Code): Code {
  const callee = module.reference(rule.predicate);
  // A method needs its `this`.
  const predicate = rule.predicate.path.length > 1 ? js`(item) => ${callee}(item)` : callee;
  const values = commas([predicate, value, js`${check.expected(rule)}`, js`${rule.message}`, run ?? NOTHING]);
  return js`${rule.isAsync ? js`yield* mold.checkWaiting` : js`mold.check`}(${values})`;
}

export const check: Constraint<CheckRule> = {
  reads: {
    Check({ argument, predicates }) {
      const [text, found] = [argument(1), predicates()];
      const message = typeof text === "string" ? text : undefined;
      return "appliesTo" in found ? found : found.map((it) => ({ kind: "check", ...it, message }));
    },
  },
  simplify: (rules) => rules,
  expected: ({ predicate }) => `a value that passes ${predicate.path.at(-1) ?? "its check"}`,
  holds: () => undefined,
  test: (rule, value, { module, run }) => equals(checkCall(module, rule, value, run), js`undefined`),
  faults: () => undefined,
  keywords: () => ({}),
};
