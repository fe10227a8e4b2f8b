import { countCodePoints } from "../../runtime/values/measures.js";
import { Code, js } from "../emit/code/code.js";
import { allOf, anyOf } from "../emit/code/conditions.js";
import type { Constraint, Side, Usage } from "./constraint.js";
import { compare, isWithin, limitFaults, tightest } from "./limits.js";

export interface LengthRule {
  readonly kind: "length";
  readonly side: Side;
  readonly limit: number;
  readonly of: "string" | "array" | "set" | "map" | "record";
}

const read =
  (side: Side) =>
  ({ subject, argument }: Usage) => {
    const of = (["string", "array", "set", "map", "record"] as const).find((it) => it === subject);
    if (!of) return { appliesTo: "a string, an array, a Set, a Map or a Record; for a number, use Min and Max" };
    const limit = argument(0);
    if (typeof limit === "number" && Number.isInteger(limit) && limit >= 0)
      return [{ kind: "length", side, limit, of } as const];
    return { reason: "is not a length", expected: "a whole number that is not negative" };
  };

const SINGULAR = { characters: "character", items: "item", entries: "entry" };
const KEYWORDS = { string: "Length", array: "Items", object: "Properties", number: undefined, integer: undefined };

function unitOf({ of }: LengthRule): keyof typeof SINGULAR {
  if (of === "string") return "characters";
  return of === "array" || of === "set" ? "items" : "entries";
}

function sizeOf({ of }: LengthRule, value: Code): Code {
  if (of === "record") return js`Object.keys(${value}).length`;
  return of === "set" || of === "map" ? js`${value}.size` : js`${value}.length`;
}

/** `shown` is a text, or the size of a collection. */
export function lengthFaults(rule: LengthRule, shown: Code): Code {
  return limitFaults(rule.side, length.expected(rule), shown, rule.limit, { inclusive: true, unit: unitOf(rule) });
}

export const length: Constraint<LengthRule> = {
  reads: { MinLength: read("min"), MaxLength: read("max") },
  simplify: tightest,
  expected: (rule) =>
    `${rule.side === "min" ? "at least" : "at most"} ${rule.limit} ${rule.limit === 1 ? SINGULAR[unitOf(rule)] : unitOf(rule)}`,
  holds: (rule, data) =>
    isWithin(typeof data === "string" ? countCodePoints(data) : Object.keys(data as object).length, rule),
  test(rule, value) {
    const { side, limit } = rule;
    const bySize = compare(sizeOf(rule, value), side, true, limit);
    if (rule.of !== "string" || (side === "min" && limit <= 1)) return bySize;
    // A code point is one or two units, so counting is needed only between the limit and twice the limit.
    const byCount = compare(js`mold.countCodePoints(${value})`, side, true, limit);
    const byDouble = compare(sizeOf(rule, value), side, true, limit * 2);
    return side === "min" ? anyOf([byDouble, byCount]) : anyOf([bySize, allOf([byDouble, byCount])]);
  },
  faults: (rule, value) => lengthFaults(rule, rule.of === "string" ? value : sizeOf(rule, value)),
  keywords: ({ side, limit }, { type }) => (KEYWORDS[type] ? { [side + KEYWORDS[type]]: limit } : {}),
  sample: ({ side, limit }) => ({ [`${side}Length`]: limit }),
};
