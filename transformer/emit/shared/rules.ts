import type { Testing } from "../../constraints/constraint.js";
import { constraintOf, describeRule, type Rule } from "../../constraints/rules.js";
import { js, type Code } from "../code/code.js";
import type { Test } from "../code/conditions.js";
import type { Module } from "../code/module.js";
import { textTest } from "./text-conditions.js";

/** `meets` is for an emitter that can call a verifier's function from a condition. */
export function ruleTest(
  module: Module,
  rule: Rule,
  value: Code,
  extras: Partial<Pick<Testing, "run" | "meets">> = {},
): Test {
  const meets = () => {
    throw new Error("typemold: a verifier is no inline test");
  };
  return constraintOf(rule).test(rule, value, {
    module,
    text: (core, text) => textTest(module, core, text),
    meets,
    ...extras,
  });
}

/** The faults of a value that has failed the test of a rule. */
export function ruleFaults(rule: Rule, value: Code): Code {
  const expected = describeRule(rule);
  return constraintOf(rule).faults(rule, value, expected) ?? js`mold.wrongType(${expected}, ${value})`;
}
