import { isObject, type Keyed } from "../../mapping/keys.js";
import { Components } from "./components.js";
import { isWriter } from "./compilers.js";
import { isOurs, REQUEST_KEYS } from "./routes.js";

/** What @fastify/swagger tells a transform: a route, and the document so far. */
export interface DocumentedRoute<Schema> {
  readonly schema: Schema;
  readonly url: string;
  readonly openapiObject?: object;
  readonly swaggerObject?: object;
}

type Describe = (options: { readonly target: string }) => Keyed;

function describerOf(ours: unknown, url: string): Describe {
  const { jsonSchema } = ((ours as Keyed)["~standard"] ?? {}) as { jsonSchema?: Record<string, Describe> };
  const describe = jsonSchema?.[isWriter(ours) ? "output" : "input"];
  if (describe) return describe;
  throw new Error(`typemold: to document ${url}, make its schemas and writers with the option "jsonSchema: true"`);
}

function mapValues(object: Keyed, change: (value: unknown, key: string) => unknown): Keyed {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** The `transform` option of @fastify/swagger. Named types become the document's components. */
export function swaggerTransform<Schema>(route: DocumentedRoute<Schema>): { schema: Schema; url: string } {
  const { schema, url } = route;
  if (!isObject(schema) || schema.hide === true) return { schema, url };
  const components = new Components((route.openapiObject ?? route.swaggerObject ?? {}) as Keyed);
  const convert = (part: unknown): unknown => {
    if (isOurs(part)) return components.take(describerOf(part, url)({ target: components.target }));
    if (!isObject(part) || !isObject(part.content)) return part;
    const content = mapValues(part.content, (it) => (isObject(it) ? { ...it, schema: convert(it.schema) } : it));
    return { ...part, content };
  };
  const converted = mapValues(schema, (part, key) => {
    if (key === "response" && isObject(part)) return mapValues(part, convert);
    if (key === "body") return convert(part);
    // Parameters are listed one by one, from the properties.
    return REQUEST_KEYS.some((it) => it === key) && isOurs(part) ? components.inlined(convert(part) as Keyed) : part;
  });
  return { schema: converted as Schema, url };
}
