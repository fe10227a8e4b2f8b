import { MappingError } from "../issues/errors.js";
import { InvalidRequest } from "./invalid-request.js";
import { problemDetails, type ProblemDetails } from "./problem-details.js";

// Only what is known to come from the request is the client's fault. Any other error may quote the server's own data.

interface Thrown {
  readonly type?: unknown;
  readonly code?: unknown;
  readonly status?: unknown;
  readonly statusCode?: unknown;
  readonly message?: unknown;
  readonly cause?: unknown;
  readonly validation?: unknown;
}

const FASTIFY_CODES: readonly unknown[] = ["FST_ERR_CTP_INVALID_JSON_BODY", "FST_ERR_CTP_EMPTY_JSON_BODY"];

function isMalformedJson(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { type, code, status, statusCode, message } = error as Thrown;
  const isFromExpress = type === "entity.parse.failed";
  const isFromHono = status === 400 && message === "Malformed JSON in request body";
  // Early versions of Fastify 5 pass on the error of the parser itself.
  const isFromFastify = FASTIFY_CODES.includes(code) || (error instanceof SyntaxError && statusCode === 400);
  return isFromExpress || isFromHono || isFromFastify;
}

/** Hono's validator wraps the error. `request.formData()` gives it as it is, in the words of Node's `fetch`. */
function isMalformedForm(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if ((error as Thrown).status === 400) return error.message.startsWith("Malformed FormData request");
  return error instanceof TypeError && /as FormData\b|was not one of "multipart\/form-data"/.test(error.message);
}

/** `fromForm` marks its errors, since a form is what a client sends. */
const isFromForm = (error: unknown): error is MappingError =>
  error instanceof MappingError && (error as Thrown).statusCode === 400;

/** A `MappingError` that may be about the server's own data. */
export const isServerFault = (error: unknown): error is MappingError =>
  error instanceof MappingError && !isFromForm(error);

/** For a framework that shows a message to the client. The log still gets the `issues`, and the message in the `stack`. */
export function hideMessage(error: unknown): void {
  if (!isServerFault(error)) return;
  // An engine may word the stack only when it is first read.
  void error.stack;
  error.message = SERVER_PROBLEM.title;
}

/**
 * The body of a 400 response, if the error is an `InvalidRequest`, or is about a body that is not JSON or a malformed
 * form.
 * @example
 * function respond(error: unknown): Response {
 *   const problem = problemOf(error);
 *   return problem ? Response.json(problem, { status: problem.status }) : new Response(null, { status: 500 });
 * }
 */
export function problemOf(error: unknown): ProblemDetails | undefined {
  if (error instanceof InvalidRequest) return error.problem;
  if (isFromForm(error)) return problemDetails(error.issues);
  const { status, cause, validation } = (error ?? {}) as Thrown;
  // Fastify makes an error of its own from a validator's list.
  if (Array.isArray(validation) && "problem" in validation) return validation.problem as ProblemDetails;
  // NestJS wraps the error of the framework beneath it.
  const isJson = isMalformedJson(error) || (status === 400 && isMalformedJson(cause));
  if (!isJson && !isMalformedForm(error)) return undefined;
  const message = isJson ? "expected valid JSON" : "expected a valid form";
  return problemDetails([{ code: "invalid_syntax", message }], "body");
}

export const SERVER_PROBLEM = { type: "about:blank", title: "Internal Server Error", status: 500 } as const;
