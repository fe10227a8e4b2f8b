import { problemOf, SERVER_PROBLEM } from "./blame.js";
import {
  PROBLEM_JSON,
  problemDetails,
  type ProblemDetails,
  type RequestPart,
  type StandardIssue,
} from "./problem-details.js";

/** Hono's `TypedResponse`, by which its client knows the body of a 400. */
export type ProblemResponse = Response & { _data: ProblemDetails; _status: 400; _format: "json" };

interface HonoContext {
  newResponse(body: string | ReadableStream | null, init: object): Response;
}

interface Validation {
  readonly target: string;
  readonly data?: unknown;
  readonly error?: readonly StandardIssue[];
}

const PARTS: Readonly<Record<string, RequestPart>> = {
  json: "body",
  form: "body",
  query: "query",
  param: "path",
  header: "header",
  cookie: "cookie",
};

/** Made through the context, so that it has the headers that middleware has set. */
function respond(context: HonoContext, problem: { readonly status: number }): Response {
  const headers = { "content-type": PROBLEM_JSON };
  return context.newResponse(JSON.stringify(problem), { status: problem.status, headers });
}

/**
 * The third argument of `sValidator`. It answers invalid input with a 400 and its `ProblemDetails`.
 * @example
 * import { sValidator } from "@hono/standard-validator";
 * import { Hono } from "hono";
 * new Hono().post("/users", sValidator("json", schema<User>(), problemHook), (c) => c.json(c.req.valid("json")));
 */
export function problemHook({ target, data, error }: Validation, context: HonoContext): ProblemResponse | undefined {
  return error && (respond(context, problemDetails(error, PARTS[target], data)) as ProblemResponse);
}

/**
 * For `app.onError`. Answers bad input with a 400, and otherwise does as Hono does.
 * @example
 * import { Hono } from "hono";
 * new Hono().onError(errorHandler);
 */
export function errorHandler(error: Error & { getResponse?(): Response }, context: HonoContext): Response {
  const problem = problemOf(error);
  if (problem) return respond(context, problem);
  const response = error.getResponse?.();
  if (response) return context.newResponse(response.body, response);
  console.error(error);
  return respond(context, SERVER_PROBLEM);
}
