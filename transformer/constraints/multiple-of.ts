import { isMultipleOf } from "../../runtime/values/measures.js";
import { js } from "../emit/code/code.js";
import { equals, truthy } from "../emit/code/conditions.js";
import { unfit, type Constraint } from "./constraint.js";

export interface MultipleRule {
  readonly kind: "multipleOf";
  readonly step: number;
  readonly of: "number" | "bigint";
}

export const multipleOf: Constraint<MultipleRule> = {
  reads: {
    MultipleOf({ subject: of, argument }) {
      if (of !== "number" && of !== "bigint") return { appliesTo: "a number or a bigint" };
      const step = argument(0);
      if (typeof step === "number" && step > 0 && (of === "number" || Number.isSafeInteger(step)))
        return [{ kind: "multipleOf", step, of }];
      return { reason: "is not usable", expected: `a ${of === "bigint" ? "whole " : ""}number above zero` };
    },
  },
  simplify: (rules) => rules,
  expected: ({ step }) => `a multiple of ${step}`,
  holds: ({ step }, data) =>
    typeof data === "bigint" ? data % BigInt(step) === 0n : isMultipleOf(data as number, step),
  test: ({ step, of }, value) =>
    of === "bigint"
      ? equals(js`${value} % BigInt(${step})`, js`BigInt(0)`)
      : truthy(js`mold.isMultipleOf(${value}, ${step})`),
  faults: ({ step }, value, expected) => unfit("not_multiple", expected, value, { multipleOf: step }),
  keywords: ({ step }) => ({ multipleOf: step }),
  sample: ({ step }) => ({ steps: [step] }),
};
