import { MAX_BIGINT_DIGITS } from "../../../runtime/mapping/scalars.js";
import { datePatternSource } from "../../../runtime/values/date-pattern.js";
import { takesEmptyList } from "../../model/blanks.js";
import { coercedMembers, isList, isUnixFormat, scalarKindOf, takesTicks } from "../../model/input-kinds.js";
import { loneItemOf } from "../../model/readers.js";
import type { FlagsRule, Rule } from "../../model/rules.js";
import type { BigIntShape, DateShape, Member, Value } from "../../model/shapes.js";
import type { Describer } from "./describer.js";
import { allOf, NO_VALUE, type Dialect, type Schema } from "./dialect.js";
import { DECIMAL, inAnyCase, ISO_DATE, portablePattern, textPattern, WHOLE_DECIMAL } from "./patterns.js";

// Scalars with several wire forms, constraints, and coercion.

const MAX_TIME = 8.64e15;

export const matching = (pattern: string): Schema => ({ type: "string", pattern });

function boundsOf(dialect: Dialect, rules: readonly Rule[], widest: number | undefined, unit = 1): Schema {
  const sides = (["min", "max"] as const).map((side) => {
    const rule = rules.find((it) => it.kind === "bound" && it.side === side);
    const limit = rule?.kind === "bound" ? Number(rule.limit) : undefined;
    if (rule?.kind === "bound" && Math.abs(limit ?? 0) <= (widest ?? Infinity))
      return dialect.bound(side, rule.inclusive, (limit ?? 0) / unit);
    return widest === undefined ? {} : dialect.bound(side, true, (side === "min" ? -widest : widest) / unit);
  });
  return { ...sides[0], ...sides[1] };
}

export function numberSchema(dialect: Dialect, rules: readonly Rule[], isInteger: boolean): Schema {
  const bounds = boundsOf(dialect, rules, isInteger ? Number.MAX_SAFE_INTEGER : undefined);
  const steps = rules.flatMap((rule) => (rule.kind === "multipleOf" ? [rule.step] : []));
  const type = isInteger ? "integer" : "number";
  return steps.reduce<Schema>((schema, multipleOf) => dialect.extend(schema, { type, multipleOf }), {
    type,
    ...bounds,
  });
}

/** With gaps between more bits than this, the combinations are too many to list, and only their range is given. */
const MAX_LISTED_BITS = 8;
const SIGN_BIT = 2 ** 31;

export function flagsSchema(dialect: Dialect, { mask }: FlagsRule, others: readonly Rule[]): Schema {
  const bits = [...mask.toString(2)].reverse().flatMap((digit, i) => (digit === "1" ? [2 ** i] : []));
  const [lowest = 1] = bits;
  const isSigned = bits.includes(SIGN_BIT);
  const hasGaps = isSigned || bits.some((bit, i) => bit !== lowest * 2 ** i);
  const range = {
    type: "integer",
    minimum: isSigned ? -SIGN_BIT : 0,
    maximum: mask,
    ...(lowest > 1 && { multipleOf: lowest }),
  };
  const own = hasGaps && bits.length <= MAX_LISTED_BITS ? dialect.literals(combinationsOf(bits)) : range;
  return others.length > 0 ? allOf([own, numberSchema(dialect, others, false)]) : own;
}

/** One that has bit 31 and none above it has a negative spelling too. */
function combinationsOf(bits: readonly number[]): number[] {
  const sums = bits.reduce((before, bit) => [...before, ...before.map((sum) => sum + bit)], [0]);
  return [...sums.filter((sum) => sum >= SIGN_BIT && sum < 2 * SIGN_BIT).map((sum) => sum | 0), ...sums];
}

export function bigIntSchema(dialect: Dialect, { only }: BigIntShape, rules: readonly Rule[]): Schema {
  if (only !== undefined)
    return dialect.literals([String(only), Number.isSafeInteger(Number(only)) ? Number(only) : undefined]);
  return dialect.anyOf([matching(`^-?\\d{1,${MAX_BIGINT_DIGITS}}$`), numberSchema(dialect, rules, true)]);
}

export function dateSchema(dialect: Dialect, { formats, coerce }: DateShape, rules: readonly Rule[]): Schema {
  return dialect.anyOf(
    formats.flatMap((format) => {
      // The format names the usual form for tools. The pattern has the others: a date alone, no seconds, no offset.
      if (format === "iso") return [{ type: "string", anyOf: [{ format: "date-time" }, { pattern: ISO_DATE }] }];
      if (!isUnixFormat(format)) return [matching(datePatternSource(format))];
      const time = { type: "number", ...boundsOf(dialect, rules, MAX_TIME, format === "unix" ? 1000 : 1) };
      return coerce ? [time, matching(DECIMAL)] : [time];
    }),
  );
}

const LENGTH_KEYWORDS = { string: "Length", array: "Items", object: "Properties" };

/** Adds the rules that apply to values of one JSON type. */
export function constrained(
  dialect: Dialect,
  schema: Schema,
  type: keyof typeof LENGTH_KEYWORDS,
  rules: readonly Rule[],
): Schema {
  const keywordsOf = (rule: Rule): Schema => {
    if (rule.kind === "length") return { [rule.side + LENGTH_KEYWORDS[type]]: rule.limit };
    if (rule.kind === "unique") return type === "array" ? { uniqueItems: true } : {};
    if (rule.kind === "pattern") return { pattern: portablePattern(rule.source, rule.flags) };
    if (rule.kind === "text") return { pattern: `^${textPattern(rule.text)}$` };
    if (rule.kind !== "format" || rule.format === "timezone") return {};
    return { format: rule.format === "url" ? "uri" : rule.format };
  };
  return rules.reduce((before, rule) => {
    const keywords = keywordsOf(rule);
    const isExpressed = Object.values(keywords).some((value) => value !== undefined);
    return isExpressed ? dialect.extend(before, { type, ...keywords }) : before;
  }, schema);
}

const excludesOne = ({ rules }: Member) =>
  rules.some((rule) => rule.kind === "length" && (rule.side === "min" ? rule.limit > 1 : rule.limit < 1));

/** What `coerce: "form"` adds: a blank list, and the values of a hidden field and a checkbox. */
export function formCoercions({ dialect }: Describer, shape: Value): Schema[] {
  const ticks = { type: "array", items: matching(`^(?:${wordsFor([true, false])})?$`), minItems: 1 };
  const hasBlank = coercedMembers(shape).some((it) => isList(it) && takesEmptyList(it));
  return [takesTicks(shape) ? ticks : NO_VALUE, hasBlank ? dialect.literals([""]) : NO_VALUE];
}

function wordsFor(meanings: readonly unknown[]): string {
  const words = meanings.flatMap((it) => (it ? ["true", "1", "yes", "on"] : ["false", "0", "no", "off"]));
  return words.map((word) => inAnyCase(word)).join("|");
}

/** What `coerce` turns into `target`. */
export function coercionsTo(describer: Describer, target: Member): Schema[] {
  const { dialect } = describer;
  const base = target.core;
  const only = base.kind === "literal" ? base.value : undefined;
  if (isList(target)) {
    const item = !excludesOne(target) && loneItemOf(target);
    const nothing = dialect.literals([null]);
    const isLone = { not: dialect.anyOf([{ type: "array", items: {} }, nothing]) };
    return [takesEmptyList(target) ? nothing : NO_VALUE, item ? allOf([describer.schemaOf(item), isLone]) : NO_VALUE];
  }
  if (scalarKindOf(target) === "number") {
    if (only !== undefined) return [dialect.literals([String(only)])];
    return [
      matching(target.rules.some(({ kind }) => kind === "integer" || kind === "flags") ? WHOLE_DECIMAL : DECIMAL),
    ];
  }
  if (scalarKindOf(target) === "string") {
    if (only === undefined) return base.kind === "string" ? [{ type: "number" }] : [];
    return String(Number(only)) === only && Number.isFinite(Number(only)) ? [dialect.literals([Number(only)])] : [];
  }
  const meanings = only === undefined ? [true, false] : [only];
  return [matching(`^(?:${wordsFor(meanings)})$`), dialect.literals(meanings.map(Number))];
}
