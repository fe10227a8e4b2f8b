import { isObject, type Keyed } from "../../mapping/keys.js";
import { Components } from "./components.js";
import { isWriter } from "./compilers.js";
import { asParameters } from "./parameters.js";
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

/** The default `hiddenTag` of @fastify/swagger. */
const HIDDEN_TAG = "X-HIDDEN";
const FORM_TYPE = /^(?:multipart\/form-data|application\/x-www-form-urlencoded)/;

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/**
 * The `transform` option of `@fastify/swagger`, for OpenAPI. Schemas are in their canonical form, and named types
 * become components.
 * @example
 * import swagger from "@fastify/swagger";
 * import Fastify from "fastify";
 * await Fastify().register(swagger, { openapi: {}, transform: swaggerTransform });
 */
export function swaggerTransform<Schema>(route: DocumentedRoute<Schema>): { schema: Schema; url: string } {
  const { schema, url } = route;
  if (!isObject(schema) || schema.hide || listIn(schema.tags).includes(HIDDEN_TAG)) return { schema, url };
  const components = new Components((route.openapiObject ?? route.swaggerObject ?? {}) as Keyed);
  const convert = (part: unknown): unknown => {
    if (isOurs(part)) return components.take(describerOf(part, url)({ target: components.target }));
    if (!isObject(part) || !isObject(part.content)) return part;
    const content = mapValues(part.content, (it) => (isObject(it) ? { ...it, schema: convert(it.schema) } : it));
    return { ...part, content };
  };
  // In Swagger 2.0, the fields of a form are parameters.
  const hasFormBody = components.isSwagger2 && listIn(schema.consumes).some((it) => FORM_TYPE.test(String(it)));
  const convertAt = (key: string, part: unknown): unknown => {
    if (key === "response") return isObject(part) ? mapValues(part, convert) : part;
    if (!isOurs(part) || (key === "body" && !hasFormBody)) return convert(part);
    return asParameters(convert(part) as Keyed, components, key !== "params" && key !== "headers");
  };

  // A transform is not told of `hiddenTag` and `hideUntagged`. So a part adds its types only when it is read.
  const converted: Keyed = { ...schema };
  for (const key of [...REQUEST_KEYS, "cookies", "response"].filter((it) => it in schema)) {
    const set = (value: unknown) => Object.defineProperty(converted, key, { value, writable: true })[key];
    Object.defineProperty(converted, key, { get: () => set(convertAt(key, schema[key])), set });
  }
  return { schema: converted as Schema, url };
}
