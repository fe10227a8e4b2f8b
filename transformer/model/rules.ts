import type { Core, Reference, Value } from "./shapes.js";

/** Each format, and the runtime's function that tests for it. */
export const FORMATS = {
  email: "isEmail",
  url: "isUrl",
  uuid: "isUuid",
  date: "isDate",
  time: "isTime",
  "date-time": "isDateTime",
  ipv4: "isIpv4",
  ipv6: "isIpv6",
  hostname: "isHostname",
  timezone: "isTimezone",
} as const;

export type Side = "min" | "max";

export interface BoundRule {
  readonly kind: "bound";
  readonly side: Side;
  readonly inclusive: boolean;
  readonly of: "number" | "bigint" | "date";
  /** For a date, its time in milliseconds. */
  readonly limit: number | bigint;
}

export interface LengthRule {
  readonly kind: "length";
  readonly side: Side;
  readonly limit: number;
  readonly of: "string" | "array" | "set" | "map" | "record";
}

export interface FlagsRule {
  readonly kind: "flags";
  /** The enum's. */
  readonly name: string;
  /** Every bit that may be set. It is never negative. */
  readonly mask: number;
}

/** A constraint, resolved against the kind of value that it applies to. */
export type Rule =
  | BoundRule
  | LengthRule
  | FlagsRule
  | { readonly kind: "integer" }
  | { readonly kind: "multipleOf"; readonly step: number; readonly of: "number" | "bigint" }
  | { readonly kind: "unique"; readonly of: "array" | "set" }
  | { readonly kind: "pattern"; readonly source: string; readonly flags: string }
  | { readonly kind: "format"; readonly format: keyof typeof FORMATS }
  /** A second template or casing that the text must meet. */
  | { readonly kind: "text"; readonly text: Core }
  /** What is built must meet this too, as the `{ type: "image/png" }` that is joined to a `File`. */
  | { readonly kind: "meets"; readonly verifier: Value }
  | {
      readonly kind: "check";
      readonly predicate: Reference;
      readonly message: string | undefined;
      readonly isAsync?: boolean;
    };

export function describeLimit({ of, limit }: BoundRule): string {
  return of === "date" ? new Date(Number(limit)).toISOString() : String(limit);
}

export function unitOf({ of }: LengthRule): "characters" | "items" | "entries" {
  if (of === "string") return "characters";
  return of === "array" || of === "set" ? "items" : "entries";
}

const SINGULAR = { characters: "character", items: "item", entries: "entry" };

/** An issue's `expected`. */
export function describeRule(rule: Rule): string {
  switch (rule.kind) {
    case "bound": {
      const words = rule.side === "min" ? ["more than", "at least"] : ["less than", "at most"];
      return `${words[Number(rule.inclusive)]} ${describeLimit(rule)}`;
    }
    case "length": {
      const unit = rule.limit === 1 ? SINGULAR[unitOf(rule)] : unitOf(rule);
      return `${rule.side === "min" ? "at least" : "at most"} ${rule.limit} ${unit}`;
    }
    case "integer":
      return "integer";
    case "flags":
      return `a combination of the flags of ${rule.name}`;
    case "multipleOf":
      return `a multiple of ${rule.step}`;
    case "unique":
      return "unique items";
    case "pattern":
      return `text that matches /${rule.source}/`;
    case "format":
      return rule.format;
    case "text":
      return "text of every form that the type names";
    case "meets":
      return "a value of every type that is joined here";
    case "check":
      return `a value that passes ${rule.predicate.path.at(-1) ?? "its check"}`;
  }
}

function tightest<R extends BoundRule | LengthRule>(rules: readonly R[], side: Side): R | undefined {
  const sign = side === "min" ? 1 : -1;
  const strictness = (rule: R) => (rule.kind === "bound" && !rule.inclusive ? 1 : 0);
  const compare = (a: R, b: R) =>
    a.limit > b.limit ? sign : a.limit < b.limit ? -sign : strictness(a) - strictness(b);
  return rules
    .filter((rule) => rule.side === side)
    .sort(compare)
    .at(-1);
}

function rangeOf<R extends BoundRule | LengthRule>(rules: readonly R[]): R[] {
  return [tightest(rules, "min"), tightest(rules, "max")].filter((rule) => rule !== undefined);
}

/** Only the tightest of each bound, so that one fault is one issue. Cheap rules come first, and users' checks last. */
export function simplifyRules(rules: readonly Rule[]): Rule[] {
  const of = <Kind extends Rule["kind"]>(kind: Kind) =>
    rules.filter((rule): rule is Extract<Rule, { kind: Kind }> => rule.kind === kind);
  return [
    ...of("flags"),
    // Flags are whole numbers already.
    ...of("integer").slice(0, of("flags").length > 0 ? 0 : 1),
    ...rangeOf(of("bound")),
    ...of("multipleOf"),
    ...rangeOf(of("length")),
    ...of("format"),
    ...of("pattern"),
    ...of("text"),
    ...of("unique").slice(0, 1),
    ...of("meets"),
    ...of("check"),
  ];
}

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
  const formats = rules.flatMap((rule) => (rule.kind === "format" ? [rule.format] : []));
  const canOverlap = formats.includes("hostname");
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
