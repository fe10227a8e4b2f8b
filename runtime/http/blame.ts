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

/** The problem, if the error is an `InvalidRequest`, or a framework's own for a body that is not JSON. */
export function problemOf(error: unknown): ProblemDetails | undefined {
  if (error instanceof InvalidRequest) return error.problem;
  // NestJS wraps the error of the framework beneath it.
  const { status, cause } = (error ?? {}) as Thrown;
  if (!isMalformedJson(error) && !(status === 400 && isMalformedJson(cause))) return undefined;
  return problemDetails([{ code: "invalid_syntax", message: "expected valid JSON" }], "body");
}

export const SERVER_PROBLEM = { type: "about:blank", title: "Internal Server Error", status: 500 } as const;
