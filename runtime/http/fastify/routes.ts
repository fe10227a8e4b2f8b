import { isObject } from "../../mapping/keys.js";
import { isSchema, isWriter, serializerCompiler, validatorCompiler, type RouteSchema } from "./compilers.js";
import { onError } from "./errors.js";

type Compiler = (schema: RouteSchema) => unknown;

interface Route {
  readonly schema?: Readonly<Record<string, unknown>>;
  validatorCompiler?: Compiler;
  serializerCompiler?: Compiler;
}

type Compilers = Pick<Route, "validatorCompiler" | "serializerCompiler">;

interface SchemaController {
  setupValidator?(options: unknown): void;
  setupSerializer?(options: unknown): void;
}

export const REQUEST_KEYS = ["params", "querystring", "query", "headers", "body"] as const;

export function isOurs(value: unknown): boolean {
  return isWriter(value) || (isSchema(value) && value["~standard"].vendor === "typemold");
}

/** A body or a response may have a schema for each media type. */
function holdsOurs(part: unknown): boolean {
  const media = isObject(part) && isObject(part.content) ? Object.values(part.content) : [];
  return isOurs(part) || media.some((it) => isObject(it) && isOurs(it.schema));
}

function internalOf(instance: object | null, name: string): unknown {
  if (!instance) return undefined;
  const key = Object.getOwnPropertySymbols(instance).find(({ description }) => description === name);
  return key ? Reflect.get(instance, key) : internalOf(Object.getPrototypeOf(instance), name);
}

/** Fastify makes its compilers for the first route that has none of its own, and has no public way to ask sooner. */
function compilerOf(instance: Compilers, name: keyof Compilers): Compiler {
  const controller = internalOf(instance, "fastify.schemaController") as SchemaController | undefined;
  const setUp = name === "validatorCompiler" ? "setupValidator" : "setupSerializer";
  controller?.[setUp]?.(internalOf(instance, "fastify.options"));
  const compiler = instance[name];
  if (!compiler) throw new Error("typemold: with this Fastify, one route cannot mix our schemas and plain ones");
  return compiler;
}

/** Fastify lowers the case of a header's name only for a route with no compiler of its own. Any other would not match. */
function checkHeaderNames(schema: unknown): void {
  JSON.stringify(schema, (key, value: unknown) => {
    const isList = key === "required" && Array.isArray(value);
    const hasNames = /^(properties|dependen(cies|tRequired|tSchemas))$/.test(key) && isObject(value);
    const names = isList ? value.map(String) : hasNames ? Object.keys(value) : [];
    const name = names.find((it) => it !== it.toLowerCase());
    if (name) throw new Error(`typemold: beside a schema<T>(), write the header "${name}" in lower case`);
    return value;
  });
}

function adopt(this: Compilers, route: Route): void {
  const { schema = {}, validatorCompiler: ownValidator, serializerCompiler: ownSerializer } = route;
  if (REQUEST_KEYS.some((key) => holdsOurs(schema[key]))) {
    route.validatorCompiler = (part) => {
      if (isOurs(part.schema)) return validatorCompiler(part);
      if (part.httpPart === "headers" && !ownValidator && !isSchema(part.schema)) checkHeaderNames(part.schema);
      return (ownValidator ?? compilerOf(this, "validatorCompiler"))(part);
    };
  }
  if (Object.values(schema.response ?? {}).some(holdsOurs)) {
    route.serializerCompiler = (part) =>
      (isOurs(part.schema) ? serializerCompiler : (ownSerializer ?? compilerOf(this, "serializerCompiler")))(part);
  }
}

/**
 * Gives our compilers to the schemas and writers of the routes that follow, and leaves all other schemas to Fastify.
 * It also keeps the message of a `MappingError` out of a response.
 * It is no plugin, since one that was not awaited would miss routes, whose responses would then go out unfiltered.
 * @example
 * import Fastify from "fastify";
 * const app = Fastify().withTypeProvider<TypemoldTypeProvider>();
 * useTypemold(app);
 * app.post("/users", { schema: { body: schema<User>() } }, (request) => request.body.name);
 */
export function useTypemold(app: { addHook(name: never, hook: never): unknown }): void {
  app.addHook("onRoute" as never, adopt as never);
  app.addHook("onError" as never, onError as never);
}
