import { isInstance } from "../issues/errors.js";
import { escapeControls } from "../issues/preview.js";
import { problemDetails, type ProblemDetails, type RequestPart, type StandardIssue } from "./problem-details.js";

/** What the entry points for servers need of a `schema`, a `mapper` or any other Standard Schema. */
export interface StandardSchema<T = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly validate: (value: unknown) => Verdict<T> | Promise<Verdict<T>>;
  };
}

export type Verdict<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/**
 * The client's input is invalid, which calls for a 400. A `MappingError` may be about any data, so it never stands for
 * this.
 * @example
 * const result = tryMap<User>(json);
 * if (!result.ok) throw new InvalidRequest(result.issues, "body", json);
 */
export class InvalidRequest extends Error {
  declare readonly issues: readonly StandardIssue[];
  declare readonly problem: ProblemDetails;
  /** The default handlers of Express and Fastify go by this. */
  readonly statusCode = 400;
  /** NestJS and Koa go by these two, as the package http-errors has them. */
  readonly status = 400;
  readonly expose = true;

  constructor(issues: readonly StandardIssue[], part?: RequestPart, input?: unknown) {
    const problem = problemDetails(issues, part, input);
    super(problem.errors.map(({ pointer, detail }) => `${part ?? ""}${pointer}: ${escapeControls(detail)}`).join("\n"));
    this.name = "InvalidRequest";
    // They quote values, so a handler that sends the error as JSON must not find them.
    Object.defineProperty(this, "issues", { value: issues, writable: true, configurable: true });
    this.problem = problem;
  }

  /** @internal */
  get typemold(): string {
    return "InvalidRequest";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, this, InvalidRequest, "InvalidRequest");
  }
}

/**
 * Validates what a client has sent, by any Standard Schema.
 * @throws {InvalidRequest} with every issue found.
 * @example const user = await accept(schema<User>(), json, "body");
 */
export async function accept<T>(schema: StandardSchema<T>, input: unknown, part?: RequestPart): Promise<T> {
  const verdict = await schema["~standard"].validate(input);
  if (verdict.issues) throw new InvalidRequest(verdict.issues, part, input);
  return verdict.value;
}
