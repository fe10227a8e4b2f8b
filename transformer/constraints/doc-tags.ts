import { readIsoDate } from "../../runtime/values/iso-date.js";
import { knownFormat, unquoted, type ConstraintKeyword, type DocTag } from "../model/doc-comment.js";
import type { Side } from "./constraint.js";
import type { LengthRule } from "./length.js";
import { flawIn } from "./pattern.js";
import type { Rule } from "./rules.js";

/** A tag's rules for one kind of value, or what its text should have been, or the kinds that it is for. */
export type TagReading =
  { readonly rules: readonly Rule[] } | { readonly expected: string } | { readonly appliesTo: string };

const NO_RULES: TagReading = { rules: [] };

/** OpenAPI's formats for whole numbers, with their ranges where those are narrower than the safe one. */
const INTEGER_FORMATS = new Map<string, readonly [min?: number, max?: number]>([
  ...[8, 16, 32].flatMap((bits) => [
    [`int${bits}`, [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1]] as const,
    [`uint${bits}`, [0, 2 ** bits - 1]] as const,
  ]),
  ["int64", []],
  ["uint64", [0]],
]);

const EXCLUSIVE = { minimum: "exclusiveMinimum", maximum: "exclusiveMaximum" } as const;

/** In OpenAPI 3.0, `exclusiveMinimum` is a flag on `minimum`. */
export function withExclusiveFlags(tags: readonly DocTag[]): DocTag[] {
  const has = (keyword: string, ...values: string[]) =>
    tags.some((it) => it.keyword === keyword && (values.length === 0 || values.includes(it.value)));
  return tags.flatMap((tag) => {
    for (const [plain, exclusive] of Object.entries(EXCLUSIVE)) {
      if (tag.keyword === plain && has(exclusive, "true", "")) return [{ ...tag, keyword: exclusive }];
      const isFlag = tag.value === "false" || (has(plain) && ["true", ""].includes(tag.value));
      if (tag.keyword === exclusive && isFlag) return [];
    }
    return [tag];
  });
}

/** `subject` is the kind of value that is built: "number", "string", "array" and so on. */
export function readDocTag(keyword: ConstraintKeyword, value: string, subject: string): TagReading {
  const side: Side = /min/i.test(keyword) ? "min" : "max";
  const isNumeric = subject === "number" || subject === "bigint";
  switch (keyword) {
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return bound(side, !keyword.startsWith("exclusive"), value, subject);
    case "multipleOf": {
      if (!isNumeric) return { appliesTo: "a number" };
      const step = numberIn(value) ?? 0;
      const isUsable = step > 0 && (subject === "number" || Number.isSafeInteger(step));
      return isUsable ? { rules: [{ kind: "multipleOf", step, of: subject }] } : { expected: "a number above zero" };
    }
    case "integer":
      return isNumeric ? flag(value, subject === "number" ? [{ kind: "integer" }] : []) : { appliesTo: "a number" };
    case "minLength":
    case "maxLength":
      return subject === "string" ? length(side, value, subject) : { appliesTo: "a string" };
    case "minItems":
    case "maxItems":
      return subject === "array" || subject === "set" ? length(side, value, subject) : { appliesTo: "a list" };
    case "minProperties":
    case "maxProperties":
      return subject === "record" || subject === "map"
        ? length(side, value, subject)
        : { appliesTo: "a record or a Map" };
    case "uniqueItems":
      return subject === "array" || subject === "set"
        ? flag(value, [{ kind: "unique", of: subject }])
        : { appliesTo: "a list" };
    case "pattern":
      return subject === "string" ? pattern(value) : { appliesTo: "a string" };
    case "format":
      return format(unquoted(value), subject);
  }
}

function numberIn(value: string): number | undefined {
  return /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(value) && Number.isFinite(Number(value))
    ? Number(value)
    : undefined;
}

function flag(value: string, rules: readonly Rule[]): TagReading {
  return value === "false" ? NO_RULES : value === "true" || value === "" ? { rules } : { expected: "true or false" };
}

function bound(side: Side, inclusive: boolean, value: string, of: string): TagReading {
  if (of !== "number" && of !== "bigint" && of !== "date") return { appliesTo: "a number or a Date" };
  const exact = of === "bigint" && /^-?\d+$/.test(value) ? BigInt(value) : undefined;
  const limit = of === "date" ? readIsoDate(unquoted(value))?.getTime() : (exact ?? numberIn(value));
  if (limit === undefined) return { expected: of === "date" ? "an ISO date" : "a number" };
  return { rules: [{ kind: "bound", side, inclusive, of, limit }] };
}

function length(side: Side, value: string, of: LengthRule["of"]): TagReading {
  if (!/^\d+$/.test(value)) return { expected: "a whole number that is not negative" };
  return { rules: [{ kind: "length", side, limit: Number(value), of }] };
}

/** JSON Schema means Unicode patterns, and many a document has one with an escape that those refuse. */
function pattern(source: string): TagReading {
  const flags = ["u", ""].find((it) => source !== "" && !flawIn(source, it));
  return flags === undefined
    ? { expected: "a regular expression of JavaScript" }
    : { rules: [{ kind: "pattern", source, flags }] };
}

/** A format that has no check here is an annotation, as JSON Schema allows. */
function format(name: string, subject: string): TagReading {
  if (!/^\S+$/.test(name)) return { expected: "the name of a format" };
  const range = INTEGER_FORMATS.get(name);
  if (range && subject === "number") {
    const bounds = (["min", "max"] as const).flatMap((side, i): Rule[] => {
      const limit = range[i];
      return limit === undefined ? [] : [{ kind: "bound", side, inclusive: true, of: subject, limit }];
    });
    return { rules: [{ kind: "integer" }, ...bounds] };
  }
  const known = knownFormat(name);
  const isOwn = subject === "date" ? name.startsWith("date") : subject === known;
  if (!known || isOwn) return NO_RULES;
  return subject === "string" ? { rules: [{ kind: "format", format: known }] } : { appliesTo: "a string" };
}
