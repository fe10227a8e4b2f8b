import type { SchemaTarget } from "../../model/calls.js";
import type { Annotations, Data, Literal } from "../../model/shapes.js";

export type Schema = { readonly [keyword: string]: Data };

export const ANY_VALUE: Schema = {};
export const NO_VALUE: Schema = { not: {} };

/** For an object schema that does not name all the keys. It limits nothing, but the AI SDK closes any object without it. */
export const OPEN: Schema = { additionalProperties: ANY_VALUE };

/** They limit nothing, so the nearer one replaces the other. */
const ANNOTATIONS = ["title", "description", "default", "example", "examples", "deprecated", "readOnly", "writeOnly"];

const isAnnotation = (keyword: string) => ANNOTATIONS.includes(keyword) || keyword.startsWith("x-");
const isAny = (schema: Schema) => Object.keys(schema).length === 0;
const hasOnly = (schema: Schema, keyword: string) => Object.keys(schema).join() === keyword;

/**
 * The key of a named type among the definitions, unless another has it. In ASCII, `Größe` is `Grosse`, and a letter of
 * another script is its code point.
 */
export function definitionName(name: string, isAscii: boolean): string {
  const text = isAscii
    ? name
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .replaceAll("ß", "ss")
        .replace(/(?![A-Za-z])\p{L}/gu, (letter) => `U${letter.codePointAt(0)?.toString(16).toUpperCase()}`)
    : name;
  if (/^[\p{L}\p{M}\d_]+$/u.test(text) && text !== "__proto__") return text;
  const words = text.split(/[^\p{L}\p{M}\d]+/u);
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("") || "Type";
}

export function allOf(schemas: readonly Schema[]): Schema {
  const parts = schemas.filter((schema) => !isAny(schema));
  return parts.length > 1 ? { allOf: parts } : (parts[0] ?? ANY_VALUE);
}

/** How each target spells the things that they spell differently. */
export class Dialect {
  readonly isOpenApi: boolean;
  /** OpenAPI 3.0 has keywords of its own. Those of 3.1 are the ones of draft 2020-12. */
  readonly isOpenApi30: boolean;

  /** @param isStandard for a Standard JSON Schema, whose reader is a tool that moves the definitions into its document. */
  constructor(
    readonly target: SchemaTarget,
    readonly isStandard = false,
  ) {
    this.isOpenApi = target.startsWith("openapi");
    this.isOpenApi30 = target === "openapi-3.0";
  }

  /** The keys that lead from the root to the named schemas. */
  get definitionsPath(): readonly string[] {
    if (this.isOpenApi && !this.isStandard) return ["components", "schemas"];
    return [this.target === "draft-07" || this.isOpenApi30 ? "definitions" : "$defs"];
  }

  get header(): Schema {
    if (this.isOpenApi) return {};
    const isOld = this.target === "draft-07";
    return {
      $schema: isOld ? "http://json-schema.org/draft-07/schema#" : "https://json-schema.org/draft/2020-12/schema",
    };
  }

  /** `schema` and `keywords` both hold. Before 2020-12, the siblings of a `$ref` are ignored, and OpenAPI's tools drop them. */
  extend(schema: Schema, keywords: Schema): Schema {
    const added = Object.entries(keywords).filter(([, value]) => value !== undefined);
    if (added.length === 0) return schema;
    const isSealed = "$ref" in schema && this.target !== "draft-2020-12";
    const clashes = added.some(([keyword, value]) => !isAnnotation(keyword) && (schema[keyword] ?? value) !== value);
    return { ...(isSealed || clashes ? { allOf: [schema] } : schema), ...Object.fromEntries(added) };
  }

  /** The annotations of doc tags, as this target spells them. */
  annotations({ examples, contentEncoding, contentMediaType, ...others }: Annotations = {}): Schema {
    if (!this.isOpenApi30) return { ...others, examples, contentEncoding, contentMediaType };
    return { ...others, example: Array.isArray(examples) ? (examples[0] as Data) : undefined };
  }

  literals(all: readonly Literal[]): Schema {
    const values = [...new Set(all)].filter((value) => value !== undefined);
    const [type, ...otherTypes] = new Set(values.map((value) => (value === null ? "null" : typeof value)));
    if (type === undefined) return NO_VALUE;
    if (otherTypes.length > 0) {
      const ofType = (wanted: string) => values.filter((value) => (value === null ? "null" : typeof value) === wanted);
      return this.anyOf([type, ...otherTypes].map((each) => this.literals(ofType(each))));
    }
    if (type === "null") return this.isOpenApi30 ? { type: "string", nullable: true, enum: [null] } : { type };
    return values.length > 1 || this.isOpenApi30 ? { type, enum: values } : { type, const: values[0] };
  }

  anyOf(schemas: readonly Schema[]): Schema {
    const flat = schemas.flatMap((schema) => (hasOnly(schema, "anyOf") ? (schema.anyOf as Schema[]) : [schema]));
    if (flat.some(isAny)) return ANY_VALUE;
    const parts = flat.filter((schema) => schema !== NO_VALUE);
    const isNull = (it: Schema) => it.type === "null" || (it.nullable === true && String(it.enum) === "");
    const [only, ...others] = parts.filter((part) => !isNull(part));
    if (!only || parts.length === 1) return parts[0] ?? NO_VALUE;
    const rejectsNull = ["const", "anyOf", "allOf", "oneOf", "not"].some((keyword) => keyword in only);
    if (others.length > 0 || typeof only.type !== "string" || rejectsNull) return { anyOf: parts };
    // Beside `type: ["array", "null"]`, Anthropic's SDK would drop `items`.
    if (only.type === "array" && !this.isOpenApi30) return { anyOf: parts };
    const choices = Array.isArray(only.enum) ? { enum: [...new Set([...(only.enum as Data[]), null])] } : {};
    return { ...only, ...(this.isOpenApi30 ? { nullable: true } : { type: [only.type, "null"] }), ...choices };
  }

  bound(side: "min" | "max", inclusive: boolean, limit: number): Schema {
    const [plain, exclusive] = side === "min" ? ["minimum", "exclusiveMinimum"] : ["maximum", "exclusiveMaximum"];
    if (inclusive) return { [plain]: limit };
    return this.isOpenApi30 ? { [plain]: limit, [exclusive]: true } : { [exclusive]: limit };
  }

  /** An array that begins with `leading`, and goes on with `rest` if there is one. */
  tuple(leading: readonly Schema[], minItems: number, rest?: Schema): Schema {
    const length = { ...(minItems > 0 && { minItems }), ...(!rest && { maxItems: leading.length }) };
    // OpenAPI 3.0 has one schema for all items.
    if (this.isOpenApi30 || leading.length === 0) {
      const kinds = [...leading, ...(rest ? [rest] : [])];
      return { type: "array", items: kinds.length > 0 ? this.anyOf([...new Set(kinds)]) : ANY_VALUE, ...length };
    }
    const [first, others] = this.target === "draft-07" ? ["items", "additionalItems"] : ["prefixItems", "items"];
    return { type: "array", [first]: leading, ...(rest && { [others]: rest }), ...length };
  }

  /** Keywords that OpenAPI 3.0 lacks, and goes without. */
  unlessOpenApi30(keywords: Schema): Schema {
    return this.isOpenApi30 ? {} : keywords;
  }
}
