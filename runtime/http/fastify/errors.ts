import { hideMessage, isServerFault, problemOf } from "../blame.js";
import type { InvalidRequest } from "../invalid-request.js";
import { PROBLEM_JSON } from "../problem-details.js";

interface Reply {
  code(status: number): { type(type: string): { send(body: string): unknown } };
}

/** Fastify shows an error's message to the client, and logs its cause as well. */
export function serverFault(cause: unknown): Error {
  return Object.assign(new Error("Internal Server Error", { cause }), { statusCode: 500, code: "ERR_SERVER_FAULT" });
}

/** An `onError` hook, which runs before whichever error handler there is and cannot put another error in its place. */
export function onError(_request: unknown, _reply: unknown, error: unknown, done: () => void): void {
  hideMessage(error);
  done();
}

/** An issue in the form of Ajv's errors, which is what Fastify's handlers and plugins read. */
export interface ValidationError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly schemaPath: string;
  readonly params: Record<string, unknown>;
  readonly message: string;
}

/** Made from the problem and not from the issues, since handlers send this list to the client. */
export function validationOf({ problem }: InvalidRequest): ValidationError[] {
  const list = problem.errors.map(({ pointer, detail, code = "custom" }) => ({
    keyword: code,
    instancePath: decodeURIComponent(pointer.slice(1)),
    schemaPath: "#",
    params: {},
    message: detail,
  }));
  return Object.defineProperty(list, "problem", { value: problem });
}

/**
 * For `setErrorHandler`. Answers bad input with a 400. Any other error goes to the parent's handler, or Fastify's.
 * @example
 * import Fastify from "fastify";
 * Fastify().setErrorHandler(errorHandler);
 */
export function errorHandler(error: unknown, _request: unknown, reply: Reply): void {
  const problem = problemOf(error);
  if (!problem) throw isServerFault(error) ? serverFault(error) : error;
  // As text, it passes by any response schema that the route has for a 400.
  reply.code(problem.status).type(PROBLEM_JSON).send(JSON.stringify(problem));
}
