import { isObject, type Keyed } from "../../mapping/keys.js";

// Swagger 2.0 is the default of @fastify/swagger. Its schemas are those of OpenAPI 3.0, with fewer keywords.

/** They become extensions, which keeps what they say for a reader. Tools know `x-nullable`. */
const LATER_KEYWORDS = ["nullable", "anyOf", "oneOf", "not", "writeOnly", "deprecated"];
const PARAMETER_KEYWORD =
  /^(?:type|format|description|default|enum|pattern|multipleOf|uniqueItems|(?:min|max)(?:imum|Length|Items)|exclusive\w+|x-.*)$/;

export function forSwagger2(schema: Keyed): Keyed {
  const within = (keyword: string, value: unknown): unknown => {
    if (Array.isArray(value)) return keyword.endsWith("Of") ? value.map(forSwagger2) : value;
    if (!isObject(value)) return value;
    if (keyword === "properties")
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, forSwagger2(part as Keyed)]));
    return ["items", "additionalProperties", "not"].includes(keyword) ? forSwagger2(value) : value;
  };
  return Object.fromEntries(
    Object.entries(schema).map(([keyword, value]) => [
      LATER_KEYWORDS.includes(keyword) ? `x-${keyword}` : keyword,
      within(keyword, value),
    ]),
  );
}

/** A parameter has no schema, but some of its keywords, and must be a scalar or a list. Anything else is sent as text. */
export function asSwagger2Parameter(schema: Keyed): Keyed {
  const { type, items, description } = schema;
  if (type === undefined || type === "object")
    return { type: "string", ...(description !== undefined && { description }) };
  const kept = Object.fromEntries(
    Object.entries(schema).filter(([keyword, value]) => value !== undefined && PARAMETER_KEYWORD.test(keyword)),
  );
  // An item can have no description.
  return isObject(items) ? { ...kept, items: asSwagger2Parameter({ ...items, description: undefined }) } : kept;
}
