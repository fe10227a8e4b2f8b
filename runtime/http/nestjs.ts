import { hideMessage, problemOf } from "./blame.js";
import { InvalidRequest, type StandardSchema } from "./invalid-request.js";
import { PROBLEM_JSON, type RequestPart, type StandardIssue } from "./problem-details.js";

/** The responses of Express and of Fastify agree in this much. */
interface HttpResponse {
  readonly headersSent?: boolean;
  readonly sent?: boolean;
  /** Under Fastify, middleware has Node's own response, which lacks it. */
  status?(code: number): { type(type: string): { send(body: string): unknown } };
}

interface ArgumentsHost {
  getType(): string;
  switchToHttp(): { getResponse(): unknown };
}

/** What `problemFilter` takes and returns. It fits Nest's `ExceptionFilter`. */
export interface Filter<Host> {
  catch(error: unknown, host: Host): unknown;
}

/** What `schemaPipe` returns. It fits Nest's `PipeTransform`. */
export interface Pipe<T> {
  transform(value: unknown, argument: { readonly type: string; readonly data?: unknown }): Promise<T>;
}

const PARTS: Readonly<Record<string, RequestPart>> = { body: "body", query: "query", param: "path" };

/**
 * Makes `StandardSchemaValidationPipe` throw an `InvalidRequest`, which `problemFilter` answers.
 * @example
 * import { StandardSchemaValidationPipe } from "@nestjs/common";
 * const pipe = new StandardSchemaValidationPipe({ exceptionFactory });
 */
export function exceptionFactory(issues: readonly StandardIssue[]): InvalidRequest {
  return new InvalidRequest(issues);
}

function underKey(key: string, value: unknown, issue: StandardIssue): StandardIssue {
  const { code, path = [] } = issue;
  return {
    ...issue,
    code: value === undefined && code === "invalid_type" ? "missing_key" : code,
    path: [key, ...path],
  };
}

/**
 * A pipe for one parameter. It knows which part of the request that is, and needs no NestJS 12.
 * @example
 * import { Body } from "@nestjs/common";
 * const UserBody = () => Body(schemaPipe(schema<User>()));
 */
export function schemaPipe<T>(schema: StandardSchema<T>): Pipe<T> {
  return {
    async transform(value, { type, data }) {
      const verdict = await schema["~standard"].validate(value);
      if (!verdict.issues) return verdict.value;
      const part = PARTS[type];
      // `@Query("page", …)` is given the value of one key.
      if (part === undefined || typeof data !== "string") throw new InvalidRequest(verdict.issues, part, value);
      const issues = verdict.issues.map((it) => underKey(data, value, it));
      throw new InvalidRequest(issues, part, { [data]: value });
    },
  };
}

/**
 * An exception filter that answers bad input with a 400, and leaves every other error to `fallback`.
 * @example
 * import { BaseExceptionFilter } from "@nestjs/core";
 * import type { INestApplication } from "@nestjs/common";
 * function answerBadInput(app: INestApplication) {
 *   app.useGlobalFilters(problemFilter(new BaseExceptionFilter(app.getHttpAdapter())));
 * }
 */
export function problemFilter<Host extends ArgumentsHost>(fallback: Filter<Host>): Filter<Host> {
  return {
    catch(error, host) {
      if (host.getType() !== "http") {
        // GraphQL shows a message to the client.
        hideMessage(error);
        // Nest's own filter would take a resolver's arguments for a response. With no result, Nest does what it would anyway.
        return fallback.constructor.name === "BaseExceptionFilter" ? undefined : fallback.catch(error, host);
      }
      const problem = problemOf(error);
      const response = problem && (host.switchToHttp().getResponse() as HttpResponse);
      if (!problem || !response?.status || response.headersSent || response.sent) return fallback.catch(error, host);
      response.status(problem.status).type(PROBLEM_JSON).send(JSON.stringify(problem));
    },
  };
}
