import type { Writer } from "../../api/writer.js";
import { isObject } from "../../mapping/keys.js";
import { InvalidRequest, type StandardSchema, type Verdict } from "../invalid-request.js";
import type { RequestPart } from "../problem-details.js";
import { serverFault, validationOf, type ValidationError } from "./errors.js";

/** For `withTypeProvider`: a request has the types of its schemas, and a reply takes those of its writers. */
export interface TypemoldTypeProvider {
  readonly schema: unknown;
  readonly validator: this["schema"] extends StandardSchema<infer T> ? T : unknown;
  readonly serializer: this["schema"] extends Writer<infer T> ? T : unknown;
}

/** One schema of a route, as Fastify hands it to a compiler. */
export interface RouteSchema {
  readonly schema: unknown;
  readonly httpPart?: string | null;
}

/** Fastify's types know a promise by this mark, which does not exist at run time. */
export type Settling = Promise<unknown> & { readonly __linterBrands: "SafePromiseLike" };

export interface Validator {
  (data: unknown, holder?: Holder): boolean | { value?: unknown; error?: Error } | Settling;
  /** Why the last call gave `false`. */
  errors?: ValidationError[] | null;
}

/** Where the data stands: the request, and the name of its part. */
export interface Holder {
  readonly parentData: Record<string, unknown>;
  readonly parentDataProperty: string;
}

const PARTS: Readonly<Record<string, RequestPart>> = {
  body: "body",
  querystring: "query",
  params: "path",
  headers: "header",
};

export function isSchema(value: unknown): value is StandardSchema {
  return typeof (value as Partial<StandardSchema> | undefined)?.["~standard"]?.validate === "function";
}

export function isWriter(value: unknown): value is Writer<unknown> {
  const { serialize, stringify } = (value ?? {}) as Partial<Writer<unknown>>;
  return typeof serialize === "function" && typeof stringify === "function";
}

const wrongSchema = (expected: string) =>
  new TypeError(`typemold: expected ${expected}. To use plain JSON Schemas too, call useTypemold(app) instead`);

/** Fastify lays the mapped headers over the raw ones, so a blank that was read as absent would come back as text. */
function overBlankHeaders(raw: unknown, mapped: unknown): unknown {
  if (!isObject(raw) || !isObject(mapped)) return mapped;
  const blanks = Object.keys(raw).filter((name) => raw[name] === "");
  return blanks.length > 0 ? { ...Object.fromEntries(blanks.map((name) => [name, undefined])), ...mapped } : mapped;
}

/**
 * Lets Fastify validate a request by a `schema` or a `mapper`. For `setValidatorCompiler`, or for one route.
 * @example
 * import Fastify from "fastify";
 * Fastify().setValidatorCompiler(validatorCompiler);
 */
export function validatorCompiler({ schema, httpPart }: RouteSchema): Validator {
  if (!isSchema(schema)) throw wrongSchema("a schema<T>() for a part of the request");
  const placed = (input: unknown, value: unknown) => (httpPart === "headers" ? overBlankHeaders(input, value) : value);
  const refusal = ({ issues = [] }: Verdict<unknown>, input: unknown) => {
    const error = new InvalidRequest(issues, PARTS[httpPart ?? ""], input);
    return Object.assign(error, { validation: validationOf(error) });
  };

  // From 5.12.2 on, Fastify gives the holder and ignores a promise's value. Before that, it is the other way round.
  // Both blame the client for a rejection, unless its status says otherwise.
  const settle = async (pending: Promise<Verdict<unknown>>, input: unknown, holder: Holder | undefined) => {
    const verdict = await pending.catch((error: unknown) => Promise.reject(serverFault(error)));
    if (verdict.issues) throw refusal(verdict, input);
    const value = placed(input, verdict.value);
    if (holder) holder.parentData[holder.parentDataProperty] = value;
    return { value };
  };

  // `request.validateInput` passes on whatever a validator gives, and promises a boolean. Fastify's own call takes
  // `false` too, but needs the value. So `true` is only for a call that is known not to be Fastify's.
  let isGivenHolders = false;
  const validator: Validator = (data, holder) => {
    isGivenHolders ||= holder !== undefined;
    try {
      // For a body that is absent, `data` is `null`.
      const input = holder ? holder.parentData[holder.parentDataProperty] : data;
      const verdict = schema["~standard"].validate(input);
      if ("then" in verdict) return settle(verdict, input, holder) as Promise<unknown> as Settling;
      validator.errors = null;
      if (!verdict.issues) return (!holder && (isGivenHolders || !httpPart)) || { value: placed(input, verdict.value) };
      const error = refusal(verdict, input);
      validator.errors = error.validation;
      return holder ? { error } : false;
    } catch (error) {
      throw serverFault(error);
    }
  };
  // This is how Fastify knows a validator of Ajv's, which is the only kind that it gives the holder.
  return Object.assign(validator, { schemaEnv: true });
}

/**
 * Lets Fastify write a response by a `writer`. For `setSerializerCompiler`, or for one route.
 * @example
 * import Fastify from "fastify";
 * Fastify().setSerializerCompiler(serializerCompiler);
 */
export function serializerCompiler({ schema }: RouteSchema): (value: unknown) => string {
  if (!isWriter(schema)) throw wrongSchema("a writer<T>() for a response");
  return (value) => {
    try {
      return schema.stringify(value);
    } catch (error) {
      throw serverFault(error);
    }
  };
}
