import { firstRepeat } from "../../runtime/values/unique.js";
import { js } from "../emit/code/code.js";
import { equals } from "../emit/code/conditions.js";
import type { Data } from "../model/shapes.js";
import type { Constraint } from "./constraint.js";

export interface UniqueRule {
  readonly kind: "unique";
  readonly of: "array" | "set";
}

export const unique: Constraint<UniqueRule> = {
  reads: {
    Unique: ({ subject: of }) =>
      of === "array" || of === "set" ? [{ kind: "unique", of }] : { appliesTo: "an array" },
  },
  simplify: (rules) => rules.slice(0, 1),
  expected: () => "unique items",
  holds: (_, data) => firstRepeat(data as Data[]) < 0,
  test: ({ of }, value) => equals(js`mold.firstRepeat(${of === "set" ? js`Array.from(${value})` : value})`, js`-1`),
  faults: () => undefined,
  keywords: (_, { type }) => (type === "array" ? { uniqueItems: true } : {}),
  sample: () => ({ isUnique: true }),
};
