import type { Data } from "../../model/shapes.js";
import type { Dialect, Schema } from "./dialect.js";
import { withoutUnicodeFlag } from "./patterns.js";

// A default and a pattern come from the user's text, and can be judged only beside the keywords that they end up with.

const ONE_SCHEMA = ["items", "additionalItems", "additionalProperties", "propertyNames", "not"];
const LISTS = ["anyOf", "allOf", "oneOf", "prefixItems", "items"];
const TABLES = ["properties", "patternProperties"];

type Resolve = (reference: string) => Schema | undefined;

function isOfType(data: Data, type: Data): boolean {
  if (type === "integer") return Number.isInteger(data);
  return type === (data === null ? "null" : Array.isArray(data) ? "array" : typeof data);
}

/** Whether the value itself is of the schema's type. What it holds is not looked at. */
function conforms(data: Data, schema: Schema, resolve: Resolve): boolean {
  const { $ref, type, nullable, enum: choices, pattern, format, anyOf, allOf } = schema;
  const holds = (part: Data) => conforms(data, (part ?? {}) as Schema, resolve);
  if (typeof $ref === "string" && !holds(resolve($ref))) return false;
  if (type !== undefined && ![type, nullable && "null"].flat().some((it) => isOfType(data, it as Data))) return false;
  if ((Array.isArray(choices) && !choices.includes(data)) || ("const" in schema && schema.const !== data)) return false;
  if (typeof data === "string" && typeof pattern === "string" && !new RegExp(pattern, "u").test(data)) return false;
  if (typeof data === "string" && format === "date-time" && !/^\d{4}-/.test(data)) return false;
  return (!Array.isArray(anyOf) || anyOf.some(holds)) && (!Array.isArray(allOf) || allOf.every(holds));
}

/** The schema with no default that it would refuse, such as `@default Date.now()`, and no pattern beyond its dialect. */
export function finished(schema: Schema, dialect: Dialect, resolve: Resolve): Schema {
  const within = (part: Data) => finished(part as Schema, dialect, resolve);
  const valueOf = (keyword: string, value: Data): Data => {
    if (keyword === "default") {
      // On a string, `@default 5` is text without its quotes.
      const readings = typeof value === "object" ? [value] : [value, String(value)];
      return readings.find((it) => conforms(it, schema, resolve));
    }
    if (keyword === "pattern") return dialect.isOpenApi30 ? withoutUnicodeFlag(String(value)) : value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return LISTS.includes(keyword) ? value.map(within) : value;
    if (TABLES.includes(keyword))
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, within(part)]));
    return ONE_SCHEMA.includes(keyword) ? within(value) : value;
  };
  const entries = Object.entries(schema).map(([keyword, value]) => [keyword, valueOf(keyword, value)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
