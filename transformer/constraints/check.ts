import { Code, commas, js, member, NOTHING, objectOf } from "../emit/code/code.js";
import { anyOf, equals, isUndefined } from "../emit/code/conditions.js";
import { Module } from "../emit/code/module.js";
import type { Reference } from "../model/shapes.js";
import type { Constraint } from "./constraint.js";

export interface CheckRule {
  readonly kind: "check";
  readonly predicate: Reference;
  readonly message: string | undefined;
  readonly isAsync?: boolean;
  /** For a `CheckFields`, the properties that it gets. It blames the last. */
  readonly fields?: readonly string[];
  /** In a `Patch`, it runs only if all of them were sent. */
  readonly needsAll?: boolean;
}

/** A `Check`'s faults, or `undefined`. */
export function checkCall(module: Module, rule: CheckRule, value: Code, run?: Code): Code {
  if (!rule.fields) return callOn(module, rule, value, run);
  const fields = rule.fields.map((name) => [name, member(value, name)] as const);
  const faults = js`mold.blameProperty(${callOn(module, rule, objectOf(fields), run)}, ${rule.fields.at(-1)})`;
  return rule.needsAll ? js`(${anyOf(fields.map(([, it]) => isUndefined(it))).holds} ? undefined : ${faults})` : faults;
}

function callOn(module: Module, rule: CheckRule, value: Code, run?: Code): Code {
  const callee = module.reference(rule.predicate);
  // A method needs its `this`.
  const predicate = rule.predicate.path.length > 1 ? js`(item) => ${callee}(item)` : callee;
  const values = commas([predicate, value, js`${check.expected(rule)}`, js`${rule.message}`, run ?? NOTHING]);
  return js`${rule.isAsync ? js`yield* mold.checkWaiting` : js`mold.check`}(${values})`;
}

export const check: Constraint<CheckRule> = {
  reads: {
    Check({ argument, predicates }) {
      const [text, found] = [argument(1), predicates(0)];
      const message = typeof text === "string" ? text : undefined;
      return "appliesTo" in found ? found : found.map((it) => ({ kind: "check", ...it, message }));
    },
    CheckFields({ subject, argument, predicates, propertiesTaken, isPartial: needsAll }) {
      if (subject !== "record" && subject !== "other") return { appliesTo: "an object" };
      const [fields, text, found] = [argument(0), argument(2), predicates(1)];
      if (!Array.isArray(fields) || !fields.every((it) => typeof it === "string"))
        return { reason: "is not a list of names", expected: 'a tuple such as ["password", "again"]' };
      const unlisted = propertiesTaken(1).find((name) => !fields.includes(name));
      if (unlisted !== undefined)
        return {
          reason: `does not list "${unlisted}", which its function takes`,
          expected: "every property that the function takes, or narrow its parameter with Pick",
        };
      const message = typeof text === "string" ? text : undefined;
      return "appliesTo" in found ? found : found.map((it) => ({ kind: "check", ...it, message, fields, needsAll }));
    },
  },
  simplify: (rules) => rules,
  expected: ({ predicate }) => `a value that passes ${predicate.path.at(-1) ?? "its check"}`,
  holds: () => undefined,
  test: (rule, value, { module, run }) => equals(checkCall(module, rule, value, run), js`undefined`),
  faults: () => undefined,
  keywords: () => ({}),
  sample: () => ({}),
};
