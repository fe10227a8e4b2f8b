import type { SchemaTarget } from "../../model/calls.js";
import type { Annotations, Data, Literal } from "../../model/shapes.js";
import { toWords } from "../code/module.js";

export type Schema = { readonly [keyword: string]: Data };

export const ANY_VALUE: Schema = {};
export const NO_VALUE: Schema = { not: {} };

/** They limit nothing, so the nearer one replaces the other. */
const ANNOTATIONS = ["title", "description", "default", "example", "examples", "deprecated", "readOnly", "writeOnly"];

const isAny = (schema: Schema) => Object.keys(schema).length === 0;
const hasOnly = (schema: Schema, keyword: string) => Object.keys(schema).join() === keyword;

/** The key of a named type among the definitions, unless another has it. */
export function definitionName(name: string): string {
  return /^\w+$/.test(name) && name !== "__proto__" ? name : toWords(name) || "Type";
}

export function allOf(schemas: readonly Schema[]): Schema {
  const parts = schemas.filter((schema) => !isAny(schema));
  return parts.length > 1 ? { allOf: parts } : (parts[0] ?? ANY_VALUE);
}

/** How each target spells the things that the three spell differently. */
export class Dialect {
  readonly isOpenApi: boolean;

  constructor(readonly target: SchemaTarget) {
    this.isOpenApi = target === "openapi-3.0";
  }

  /** The keys that lead from the root to the named schemas. */
  get definitionsPath(): readonly string[] {
    if (this.isOpenApi) return ["components", "schemas"];
    return [this.target === "draft-07" ? "definitions" : "$defs"];
  }

  get header(): Schema {
    if (this.isOpenApi) return {};
    const isOld = this.target === "draft-07";
    return {
      $schema: isOld ? "http://json-schema.org/draft-07/schema#" : "https://json-schema.org/draft/2020-12/schema",
    };
  }

  /** `schema` and `keywords` both hold. Before 2020-12, the siblings of a `$ref` are ignored. */
  extend(schema: Schema, keywords: Schema): Schema {
    const added = Object.entries(keywords).filter(([, value]) => value !== undefined);
    if (added.length === 0) return schema;
    const isSealed = "$ref" in schema && this.target !== "draft-2020-12";
    const clashes = added.some(
      ([keyword, value]) => !ANNOTATIONS.includes(keyword) && (schema[keyword] ?? value) !== value,
    );
    return { ...(isSealed || clashes ? { allOf: [schema] } : schema), ...Object.fromEntries(added) };
  }

  /** The annotations of doc tags, as this target spells them. */
  annotations({ examples, contentEncoding, contentMediaType, ...others }: Annotations = {}): Schema {
    if (!this.isOpenApi) return { ...others, examples, contentEncoding, contentMediaType };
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
    if (type === "null") return this.isOpenApi ? { type: "string", nullable: true, enum: [null] } : { type };
    return values.length > 1 || this.isOpenApi ? { type, enum: values } : { type, const: values[0] };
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
    const choices = Array.isArray(only.enum) ? { enum: [...new Set([...(only.enum as Data[]), null])] } : {};
    return { ...only, ...(this.isOpenApi ? { nullable: true } : { type: [only.type, "null"] }), ...choices };
  }

  bound(side: "min" | "max", inclusive: boolean, limit: number): Schema {
    const [plain, exclusive] = side === "min" ? ["minimum", "exclusiveMinimum"] : ["maximum", "exclusiveMaximum"];
    if (inclusive) return { [plain]: limit };
    return this.isOpenApi ? { [plain]: limit, [exclusive]: true } : { [exclusive]: limit };
  }

  /** An array that begins with `leading`, and goes on with `rest` if there is one. */
  tuple(leading: readonly Schema[], minItems: number, rest?: Schema): Schema {
    const length = { ...(minItems > 0 && { minItems }), ...(!rest && { maxItems: leading.length }) };
    // OpenAPI 3.0 has one schema for all items.
    if (this.isOpenApi || leading.length === 0) {
      const kinds = [...leading, ...(rest ? [rest] : [])];
      return { type: "array", items: kinds.length > 0 ? this.anyOf([...new Set(kinds)]) : ANY_VALUE, ...length };
    }
    const [first, others] = this.target === "draft-07" ? ["items", "additionalItems"] : ["prefixItems", "items"];
    return { type: "array", [first]: leading, ...(rest && { [others]: rest }), ...length };
  }

  /** Keywords that OpenAPI 3.0 lacks, and goes without. */
  unlessOpenApi(keywords: Schema): Schema {
    return this.isOpenApi ? {} : keywords;
  }
}
