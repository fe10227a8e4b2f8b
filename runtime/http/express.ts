import { MappingError } from "../issues/errors.js";
import { problemOf, SERVER_PROBLEM } from "./blame.js";
import { accept, type StandardSchema } from "./invalid-request.js";
import { PROBLEM_JSON } from "./problem-details.js";

type Next = (error?: unknown) => void;

interface ExpressResponse {
  readonly headersSent: boolean;
  status(code: number): { type(type: string): { send(body: string): unknown } };
}

/** What `validate` takes: a schema for each part of the request to check. */
export interface RequestSchemas {
  readonly params?: StandardSchema;
  readonly query?: StandardSchema;
  readonly body?: StandardSchema;
}

/**
 * The parts of a request once `validate` has mapped them. Express infers the request of a route's later handlers from
 * this.
 */
export type Validated<Schemas> = {
  -readonly [Key in keyof Schemas]: Schemas[Key] extends StandardSchema<infer T> ? T : never;
};

const PARTS = [
  ["params", "path"],
  ["query", "query"],
  ["body", "body"],
] as const;

async function replaceParts(schemas: RequestSchemas, request: Partial<Record<keyof RequestSchemas, unknown>>) {
  for (const [key, part] of PARTS) {
    const schema = schemas[key];
    if (!schema) continue;
    const value = await accept(schema, request[key], part);
    // In Express 5, `query` is a getter.
    Object.defineProperty(request, key, { value, writable: true, enumerable: true, configurable: true });
  }
}

/**
 * Middleware that replaces these parts of the request with their mapped values, or passes on an `InvalidRequest`.
 * @example
 * import express from "express";
 * express().post("/users", validate({ body: schema<User>() }), (request, response) => {
 *   response.send(request.body.name);
 * });
 */
export function validate<Schemas extends RequestSchemas>(
  schemas: Schemas & Record<Exclude<keyof Schemas, keyof RequestSchemas>, never>,
): (request: Validated<Schemas>, response: unknown, next: Next) => void {
  return (request, _response, next) => {
    replaceParts(schemas, request).then(
      () => next(),
      // To Express, `next(undefined)` and `next("route")` are no errors.
      (error: unknown) => next(error instanceof Object ? error : new Error("A schema threw", { cause: error })),
    );
  };
}

/**
 * Answers bad input with a 400, and a `MappingError` with a bare 500. Any other error goes to the next handler.
 * @example
 * import express from "express";
 * express().use(errorHandler);
 */
export function errorHandler(error: unknown, _request: unknown, response: ExpressResponse, next: Next): void {
  const problem = problemOf(error) ?? (error instanceof MappingError ? SERVER_PROBLEM : undefined);
  if (!problem || response.headersSent) return next(error);
  // Express would log it too, but outside production it would also show it to the client.
  if (problem === SERVER_PROBLEM) console.error(error);
  response.status(problem.status).type(PROBLEM_JSON).send(JSON.stringify(problem));
}
