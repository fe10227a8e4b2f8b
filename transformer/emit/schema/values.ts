import { MAX_BIGINT_DIGITS } from "../../../runtime/mapping/scalars.js";
import { datePatternSource } from "../../../runtime/values/date-pattern.js";
import type { BoundRule } from "../../constraints/bound.js";
import type { Describing } from "../../constraints/constraint.js";
import { constraintOf, type Rule } from "../../constraints/rules.js";
import { meaningOfBlank, takesEmptyList } from "../../model/blanks.js";
import { coercedMembers, isList, isUnixFormat, scalarKindOf, takesTicks } from "../../model/input-kinds.js";
import { loneItemOf } from "../../model/readers.js";
import { separatorOf, type BigIntShape, type DateShape, type Member, type Value } from "../../model/shapes.js";
import type { Describer } from "./describer.js";
import { allOf, ANY_VALUE, NO_VALUE, type Dialect, type Schema } from "./dialect.js";
import { DECIMAL, inAnyCase, ISO_DATE, textPattern, WHOLE_DECIMAL } from "./patterns.js";

// Scalars with several wire forms, constraints, and coercion.

const MAX_TIME = 8.64e15;

export const DATE_TIME: Schema = { type: "string", format: "date-time" };

export const matching = (pattern: string): Schema => ({ type: "string", pattern });

/** The bounds among `rules` in units of `unit`, and none wider than `widest`. */
function boundsWithin(rules: readonly Rule[], widest: number, unit = 1): Rule[] {
  return (["min", "max"] as const).map((side) => {
    const own = rules.find(
      (it): it is BoundRule => it.kind === "bound" && it.side === side && Math.abs(Number(it.limit)) <= widest,
    );
    const { limit = side === "min" ? -widest : widest, inclusive = true } = own ?? {};
    return { kind: "bound", side, inclusive, of: "number", limit: Number(limit) / unit };
  });
}

export function numberSchema(dialect: Dialect, rules: readonly Rule[], isInteger: boolean): Schema {
  const [first, ...others] = rules;
  if (first?.kind === "flags")
    return allOf([
      keywordsOf(dialect, first, "integer"),
      others.length > 0 ? numberSchema(dialect, others, false) : ANY_VALUE,
    ]);
  if (!isInteger) return constrained(dialect, { type: "number" }, "number", rules);
  const bounded = [...boundsWithin(rules, Number.MAX_SAFE_INTEGER), ...rules.filter(({ kind }) => kind !== "bound")];
  return constrained(dialect, { type: "integer" }, "integer", bounded);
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
      if (format === "iso") return [DATE_TIME, matching(ISO_DATE)];
      if (!isUnixFormat(format)) return [matching(datePatternSource(format))];
      const time = numberSchema(dialect, boundsWithin(rules, MAX_TIME, format === "unix" ? 1000 : 1), false);
      return coerce ? [time, matching(DECIMAL)] : [time];
    }),
  );
}

/** A number where the bounds let a number hold it, as only a number can state them. Otherwise text. */
export function canonicalBigInt(dialect: Dialect, { only }: BigIntShape, rules: readonly Rule[]): Schema {
  if (only !== undefined) return dialect.literals([String(only)]);
  const bounds = rules.filter((it): it is BoundRule => it.kind === "bound" && Number.isSafeInteger(Number(it.limit)));
  if (bounds.length === 2) return numberSchema(dialect, rules, true);
  const least = bounds.find(({ side }) => side === "min");
  const lowest = least ? Number(least.limit) + Number(!least.inclusive) : -1;
  return matching(lowest > 0 ? String.raw`^[1-9]\d*$` : lowest === 0 ? String.raw`^\d+$` : String.raw`^-?\d+$`);
}

export function canonicalDate(dialect: Dialect, shape: DateShape, rules: readonly Rule[]): Schema {
  const formats = shape.formats.slice(0, 1);
  return formats[0] === "iso" ? DATE_TIME : dateSchema(dialect, { ...shape, formats, coerce: false }, rules);
}

export function keywordsOf(dialect: Dialect, rule: Rule, type: Describing["type"]): Schema {
  const keywords = constraintOf(rule).keywords(rule, {
    type,
    bound: (...values) => dialect.bound(...values),
    literals: (values) => dialect.literals(values),
    pattern: textPattern,
  });
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** Adds the rules that apply to values of one JSON type. */
export function constrained(
  dialect: Dialect,
  schema: Schema,
  type: Describing["type"],
  rules: readonly Rule[],
): Schema {
  return rules.reduce((before, rule) => {
    const keywords = keywordsOf(dialect, rule, type);
    return Object.keys(keywords).length > 0 ? dialect.extend(before, { type, ...keywords }) : before;
  }, schema);
}

const excludesOne = ({ rules }: Member) =>
  rules.some((rule) => rule.kind === "length" && (rule.side === "min" ? rule.limit > 1 : rule.limit < 1));

/** What `coerce: "form"` adds: a blank list, and the values of a hidden field and a checkbox. */
export function formCoercions({ dialect }: Describer, shape: Value): Schema[] {
  const ticks = { type: "array", items: matching(`^(?:${wordsFor([true, false])})?$`), minItems: 1 };
  const hasBlank = coercedMembers(shape).some((it) => isList(it) && takesEmptyList(it)) || meaningOfBlank(shape);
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
    // The items between commas are beyond what a schema can say.
    if (target.coerce === "env" && !separatorOf(target))
      return [takesEmptyList(target) ? nothing : NO_VALUE, { type: "string" }];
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
