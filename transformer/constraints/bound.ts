import { readIsoDate } from "../../runtime/values/iso-date.js";
import { js } from "../emit/code/code.js";
import type { Constraint, Side, Usage } from "./constraint.js";
import { compare, isWithin, limitFaults, tightest } from "./limits.js";

export interface BoundRule {
  readonly kind: "bound";
  readonly side: Side;
  readonly inclusive: boolean;
  readonly of: "number" | "bigint" | "date";
  /** For a date, its time in milliseconds. */
  readonly limit: number | bigint;
}

const read =
  (side: Side, inclusive: boolean) =>
  ({ subject: of, argument }: Usage) => {
    if (of !== "number" && of !== "bigint" && of !== "date")
      return { appliesTo: "a number, a bigint or a Date; for a length, use MinLength and MaxLength" };
    const given = argument(0);
    const ruleFor = (limit: number | bigint): BoundRule[] => [{ kind: "bound", side, inclusive, of, limit }];
    if (of === "date") {
      const time = typeof given === "string" ? readIsoDate(given)?.getTime() : undefined;
      return time === undefined
        ? { reason: "is not a date", expected: 'ISO text, such as "2020-01-01"' }
        : ruleFor(time);
    }
    const limit = of === "bigint" && typeof given === "string" && /^-?\d+$/.test(given) ? BigInt(given) : given;
    const isNumeric = typeof limit === "number" || typeof limit === "bigint";
    return isNumeric
      ? ruleFor(limit)
      : {
          reason: "is not a numeric literal",
          expected: 'a number, or "typeof" a constant that is worked out from literals',
        };
  };

const limitText = ({ of, limit }: BoundRule) => (of === "date" ? new Date(Number(limit)).toISOString() : String(limit));

export const bound: Constraint<BoundRule> = {
  reads: { Min: read("min", true), Max: read("max", true), Above: read("min", false), Below: read("max", false) },
  simplify: tightest,
  expected(rule) {
    const words = rule.side === "min" ? ["more than", "at least"] : ["less than", "at most"];
    return `${words[Number(rule.inclusive)]} ${limitText(rule)}`;
  },
  holds: (rule, data) => isWithin(data as number, rule),
  test: ({ of, side, inclusive, limit }, value) =>
    compare(of === "date" ? js`${value}.getTime()` : value, side, inclusive, limit),
  faults(rule, value, expected) {
    const limit = rule.of !== "number" || typeof rule.limit === "bigint" ? limitText(rule) : rule.limit;
    return limitFaults(rule.side, expected, value, limit, { inclusive: rule.inclusive });
  },
  keywords: ({ side, inclusive, limit }, describing) => describing.bound(side, inclusive, Number(limit)),
  sample: ({ side, limit }) => ({ [side]: limit }),
};
