import { essenceOf } from "../../model/input-kinds.js";
import type { CasingShape, Shape, TemplateShape } from "../../model/shapes.js";

// Sources of regular expressions. Validators compile them with the `u` flag, which refuses needless escapes.

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** The first two of six digits, as `toISOString` writes a far year. A `Date` ends in the year 275760. */
const FAR_YEAR = String.raw`(?:[+-](?:[01]\d|2[0-7]))?`;
const LEAP_YEAR = String.raw`${FAR_YEAR}(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const MONTH_AND_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const HOUR = String.raw`(?:[01]\d|2[0-3])`;
const TIME = String.raw`${HOUR}:[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?(?:[Zz]|[+-]${HOUR}(?::?[0-5]\d)?)?`;

export const ISO_DATE = String.raw`^(?:${FAR_YEAR}\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)(?:[Tt ]${TIME})?$`;
/** A group that holds `{4}` takes stack for each round in V8, and overflows on a few megabytes. One of fixed length does not. */
const BASE64_DIGIT = "[A-Za-z0-9+/]";
export const BASE64 = `^(?:${BASE64_DIGIT.repeat(4)})*(?:${BASE64_DIGIT}[AQgw](?:==)?|${BASE64_DIGIT}{2}[AEIMQUYcgkosw048]=?)?$`;
export const DECIMAL = String.raw`^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$`;
export const WHOLE_DECIMAL = String.raw`^[+-]?\d+(?:\.0*)?$`;
export const NUMBER_KEY = String.raw`(?:0|-?(?:[1-9]\d{0,20}(?:\.\d*[1-9])?|0\.\d*[1-9]|[1-9](?:\.\d*[1-9])?e[+-][1-9]\d*))`;

/** A pattern has no flags, so each letter gets both of its cases. */
export function inAnyCase(text: string, between = ""): string {
  const characters = Array.from(text, (character) => {
    const cases = new Set([character.toLowerCase(), character.toUpperCase()].filter((it) => it.length === 1));
    return cases.size > 1 ? `[${[...cases].join("")}]` : escapePattern(character);
  });
  return between + characters.join(between) + between;
}

const ANY_CHARACTER = String.raw`[\s\S]`;

/** Wraps the pattern for one character. Inside a hole, it keeps the hole from running past its delimiter. */
type Guard = (character: string) => string;

const UNCHANGED_BY: Readonly<Record<CasingShape["casing"], string>> = {
  Uppercase: String.raw`\P{Changes_When_Uppercased}`,
  Capitalize: String.raw`\P{Changes_When_Uppercased}`,
  Lowercase: String.raw`\P{Changes_When_Lowercased}`,
  Uncapitalize: String.raw`\P{Changes_When_Lowercased}`,
};

/**
 * A pattern for ECMA-262 5.1, which OpenAPI 3.0 names. A casing then looks only at ASCII letters. Nothing for a pattern
 * that needs Unicode properties, characters beyond 16 bits or a lookbehind.
 */
export function withoutUnicodeFlag(pattern: string): string | undefined {
  const plain = pattern
    .replaceAll(UNCHANGED_BY.Uppercase, "[^a-z]")
    .replaceAll(UNCHANGED_BY.Lowercase, "[^A-Z]")
    .replace(/\\.|\[(?:\\.|[^\]\\])*\]|(\(\?<[\w$]+>)/gs, (token, namedGroup) => (namedGroup ? "(" : token));
  const escapes = plain.replaceAll("\\\\", "");
  return /\\[pPu]\{|\\k<|(?<!\\)\(\?<|[\u{10000}-\u{10ffff}]/u.test(escapes) ? undefined : plain;
}

/** The strings that a template, a casing or a part of one takes. It is not anchored. */
export function textPattern(shape: Shape, one: Guard = (character) => character): string {
  const digit = one(String.raw`\d`);
  const radixes = `${one("0")}(?:${one("[xX]")}${one(String.raw`[\da-fA-F]`)}+|${one("[oO]")}${one("[0-7]")}+|${one("[bB]")}${one("[01]")}+)`;
  switch (shape.kind) {
    case "literal":
      return escapePattern(String(shape.value));
    case "boolean":
      return "(?:true|false)";
    case "number": {
      const [sign, dot, space] = [one("[+-]"), one(String.raw`\.`), one(String.raw`\s`)];
      const decimal = `${sign}?(?:${digit}+(?:${dot}${digit}*)?|${dot}${digit}+)(?:${one("[eE]")}${sign}?${digit}+)?`;
      return `(?:${space}*(?:${decimal}|${radixes})${space}*|${space}+)`;
    }
    case "bigint":
      return shape.only === undefined
        ? `${one("-")}?(?:${one("0")}|${one("[1-9]")}${digit}*|${radixes})`
        : String(shape.only);
    case "value": {
      const patterns = shape.members.map((member) => textPattern(member, one));
      return patterns.length === 1 ? patterns.join() : `(?:${patterns.join("|")})`;
    }
    case "member":
      return textPattern(shape.core, one);
    case "template":
      return templatePattern(shape, one);
    case "casing": {
      const unchanged = UNCHANGED_BY[shape.casing];
      if (shape.casing === "Uppercase" || shape.casing === "Lowercase")
        return textPattern(shape.inner, (it) => one(it === ANY_CHARACTER ? unchanged : `(?:(?=${unchanged})${it})`));
      return essenceOf(shape.inner).kind === "string"
        ? `(?:${one(unchanged)}${one(ANY_CHARACTER)}*)?`
        : `(?=${unchanged}|$)${textPattern(shape.inner, one)}`;
    }
    case "string":
    case "function":
    case "url":
    case "bytes":
    case "anything":
    case "date":
    case "instance":
    case "parameter":
    case "array":
    case "set":
    case "tuple":
    case "map":
    case "object":
    case "keyed":
    case "prepared":
    case "converted":
    case "serialized":
      return `${one(ANY_CHARACTER)}*`;
  }
}

/** As for the compiler, a hole ends at the first match of the text after it, or after one character where two touch. */
function templatePattern({ texts, holes }: TemplateShape, one: Guard): string {
  const parts = holes.map(essenceOf).map((hole, i) => {
    const delimiter = escapePattern(texts[i + 1] ?? "");
    if (i === holes.length - 1) return textPattern(hole, one) + delimiter;
    if (delimiter !== "") return textPattern(hole, (it) => `(?:(?!${delimiter})${one(it)})`) + delimiter;
    if (hole.kind === "casing") return one(UNCHANGED_BY[hole.casing]);
    return one(hole.kind === "number" ? String.raw`[\d\s]` : hole.kind === "bigint" ? String.raw`\d` : ANY_CHARACTER);
  });
  return escapePattern(texts[0] ?? "") + parts.join("");
}
