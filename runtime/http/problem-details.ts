import { shorten } from "../issues/preview.js";
import { utf8Length } from "../text/encoding.js";
import { detailOf } from "./detail.js";

/** Where in a request a value stood, in the words of OpenAPI. */
export type RequestPart = "body" | "query" | "path" | "header" | "cookie";

/** An issue of any Standard Schema. Ours have a `code` too. */
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
  readonly code?: unknown;
}

/** One issue, as a client sees it in `ProblemDetails`. */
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

/** In bytes. 512 levels with ordinary keys fit. */
const LONGEST_POINTER = 8192;
/** In bytes of JSON. A hundred ordinary errors take a quarter of it. */
const LONGEST_PROBLEM = 65_536;
/** For the members around `errors`, and the error that says that there are more. */
const RESERVED = 256;

const keysOf = ({ path = [] }: StandardIssue) => path.map((step) => (typeof step === "object" ? step.key : step));

/** A path that is too long is given as far as it fits, so the pointer is to something that holds the value. */
function pointerTo(keys: readonly PropertyKey[]): string {
  let pointer = "#";
  for (const key of keys) {
    const token = String(key).replace(/~/g, "~0").replace(/\//g, "~1").replace(LONE_SURROGATE, "\ufffd");
    const longer = `${pointer}/${encodeURIComponent(token)}`;
    if (longer.length > LONGEST_POINTER) break;
    pointer = longer;
  }
  return pointer;
}

/** A constructor that blames one of its properties has received the whole object, and may quote any part of it. */
function subjectOf(issue: StandardIssue, input: unknown): unknown {
  const isAboutObject = "received" in issue && issue.received === "object";
  let subject = input;
  for (const key of keysOf(issue)) {
    if (typeof subject !== "object" || subject === null) break;
    const inner: unknown = Reflect.get(subject, key);
    if (isAboutObject && typeof inner !== "object") break;
    subject = inner;
  }
  return subject;
}

/**
 * What to tell a client whose input has these issues. It shows no value, and takes at most 64 KiB.
 * @param input lets it find the values that your own code, or another library, has quoted from inside an object.
 * @example Response.json(problemDetails(issues, "body"), { status: 400 });
 */
export function problemDetails(issues: readonly StandardIssue[], part?: RequestPart, input?: unknown): ProblemDetails {
  const errors: ProblemError[] = [];
  const place = part && { in: part };
  let room = LONGEST_PROBLEM - RESERVED;
  for (const issue of issues) {
    const error = {
      pointer: pointerTo(keysOf(issue)),
      detail: detailOf(issue, subjectOf(issue, input)),
      ...(typeof issue.code === "string" && { code: shorten(issue.code) }),
      ...place,
    };
    room -= utf8Length(JSON.stringify(error)) + ",".length;
    if (room < 0) {
      errors.push({ pointer: "#", detail: "there are more issues", code: "too_many_issues", ...place });
      break;
    }
    errors.push(error);
  }
  return { type: "about:blank", title: "Bad Request", status: 400, errors };
}
