import { MappingError } from "../../issues/errors.js";
import { problemOf } from "../blame.js";
import { PROBLEM_JSON } from "../problem-details.js";

interface Reply {
  code(status: number): { type(type: string): { send(body: string): unknown } };
}

/** Fastify shows an error's message to the client, and logs its cause as well. */
export function serverFault(cause: unknown): Error {
  return Object.assign(new Error("Internal Server Error", { cause }), { statusCode: 500, code: "ERR_SERVER_FAULT" });
}

/**
 * An `onError` hook, which runs before whichever error handler there is and cannot put another error in its place.
 * The log still gets the `issues`, and the first message in the `stack`.
 */
export function hideMessage(_request: unknown, _reply: unknown, error: unknown, done: () => void): void {
  if (error instanceof MappingError) {
    // An engine may word the stack only when it is first read.
    void error.stack;
    error.message = "Internal Server Error";
  }
  done();
}

/** For `setErrorHandler`. Answers bad input with a 400. Any other error goes to the parent's handler, or Fastify's. */
export function errorHandler(error: unknown, _request: unknown, reply: Reply): void {
  const problem = problemOf(error);
  if (!problem) throw error instanceof MappingError ? serverFault(error) : error;
  // As text, it passes by any response schema that the route has for a 400.
  reply.code(problem.status).type(PROBLEM_JSON).send(JSON.stringify(problem));
}
