import type { BoundRule } from "./bound.js";
import type { LengthRule } from "./length.js";
import { describeRule, type Rule } from "./rules.js";

/** Why no value can meet these simplified rules, if that is so. */
export function contradictionIn(rules: readonly Rule[]): string | undefined {
  for (const kind of ["bound", "length"]) {
    const [low, high] = rules.filter((rule): rule is BoundRule | LengthRule => rule.kind === kind);
    if (low && high && !leavesRoom(low, high, rules)) {
      const others = rules.filter(
        (rule) => kind === "bound" && (rule.kind === "integer" || rule.kind === "multipleOf"),
      );
      return [...others, low, high].map(describeRule).join(" and ");
    }
  }
  const casings = rules.filter((rule) => rule.kind === "tidy" && rule.method !== "trim");
  if (casings.length > 1) return casings.map(describeRule).join(" and ");
  const formats = rules.flatMap((rule) => (rule.kind === "format" ? [rule.format] : []));
  const canOverlap = formats.includes("hostname") || formats.every((it) => it.endsWith("url"));
  return new Set(formats).size > 1 && !canOverlap ? formats.join(" and ") : undefined;
}

function leavesRoom(low: BoundRule | LengthRule, high: BoundRule | LengthRule, rules: readonly Rule[]): boolean {
  if (low.kind === "length" || high.kind === "length") return low.limit <= high.limit;
  if (low.limit >= high.limit) return low.limit <= high.limit && low.inclusive && high.inclusive;
  const steps = rules.flatMap((rule) =>
    rule.kind === "multipleOf" ? [rule.step] : rule.kind === "integer" ? [1] : [],
  );
  if (low.of === "bigint") steps.push(1);
  // Decimal steps are left out, as rounding could make a range that has room look empty.
  return steps.filter(Number.isInteger).every((step) => {
    const [from, to] = [Number(low.limit), Number(high.limit)];
    if (Math.max(Math.abs(from), Math.abs(to)) > Number.MAX_SAFE_INTEGER) return true;
    const first = (low.inclusive ? Math.ceil(from / step) : Math.floor(from / step) + 1) * step;
    return high.inclusive ? first <= to : first < to;
  });
}
