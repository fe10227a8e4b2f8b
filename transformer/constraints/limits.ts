import { Code, js } from "../emit/code/code.js";
import type { Test } from "../emit/code/conditions.js";
import type { Data } from "../model/shapes.js";
import { unfit, type Keywords, type Side } from "./constraint.js";

// What bounds and lengths have in common.

interface Limit {
  readonly side: Side;
  readonly limit: number | bigint;
  readonly inclusive?: boolean;
}

export function compare(left: Code, side: Side, inclusive: boolean, limit: number | bigint): Test {
  const [atLeast, above, atMost, below] = [
    js`${left} >= ${limit}`,
    js`${left} > ${limit}`,
    js`${left} <= ${limit}`,
    js`${left} < ${limit}`,
  ];
  if (side === "min") return inclusive ? { holds: atLeast, fails: below } : { holds: above, fails: atMost };
  return inclusive ? { holds: atMost, fails: above } : { holds: below, fails: atLeast };
}

export function isWithin(value: number | bigint, { side, limit, inclusive = true }: Limit): boolean {
  const [low, high] = side === "min" ? [limit, value] : [value, limit];
  return inclusive ? low <= high : low < high;
}

/** The tightest of each side. */
export function tightest<Own extends Limit>(rules: readonly Own[]): Own[] {
  return (["min", "max"] as const).flatMap((side) => {
    const sign = side === "min" ? 1 : -1;
    const strictness = ({ inclusive }: Own) => Number(inclusive === false);
    const byTightness = (a: Own, b: Own) =>
      a.limit > b.limit ? sign : a.limit < b.limit ? -sign : strictness(a) - strictness(b);
    return rules
      .filter((rule) => rule.side === side)
      .sort(byTightness)
      .slice(-1);
  });
}

export function limitFaults(side: Side, expected: string, shown: Code, limit: Data, details: Keywords): Code {
  return unfit(side === "min" ? "too_small" : "too_big", expected, shown, { limit, [side]: limit, ...details });
}
