/** Where in a request a value stood, in the words of OpenAPI. */
export type RequestPart = "body" | "query" | "path" | "header" | "cookie";

/** An issue of any Standard Schema. Ours have a `code` too. */
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
  readonly code?: unknown;
}

export interface ProblemError {
  /** A JSON Pointer into the part, as a URI fragment: `#/items/0/price`. */
  readonly pointer: string;
  readonly detail: string;
  readonly code?: string;
  readonly in?: RequestPart;
}

/** The body of an `application/problem+json` response, as RFC 9457 has it. */
export interface ProblemDetails {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly errors: readonly ProblemError[];
}

export const PROBLEM_JSON = "application/problem+json";

/** `encodeURIComponent` throws on one of these, and a key in JSON may have one. */
const LONE_SURROGATE = /\p{Surrogate}/gu;

function pointerTo(path: StandardIssue["path"] = []): string {
  const tokens = path.map((step) => {
    const key = String(typeof step === "object" ? step.key : step);
    return encodeURIComponent(key.replace(/~/g, "~0").replace(/\//g, "~1").replace(LONE_SURROGATE, "\ufffd"));
  });
  return ["#", ...tokens].join("/");
}

/** What to tell a client whose input has these issues. */
export function problemDetails(issues: readonly StandardIssue[], part?: RequestPart): ProblemDetails {
  const errors = issues.map(({ path, message, code }) => ({
    pointer: pointerTo(path),
    detail: message,
    ...(typeof code === "string" && { code }),
    ...(part && { in: part }),
  }));
  return { type: "about:blank", title: "Bad Request", status: 400, errors };
}
