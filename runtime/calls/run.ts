import type { Options } from "../api/options.js";
import { issuesWithin } from "../issues/allowance.js";
import type { Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";

export const DEFAULT_MAX_DEPTH = 512;
export const DEFAULT_MAX_ISSUES = 100;

/** What one level does to faults that travel up through it: it adds its keys, or it respells or conceals. */
export type PathStep = readonly PathKey[] | ((faults: Faults) => Faults);

/** The steps from a place up to the top. Places share what they have in common, so to keep one costs nothing. */
export interface Trail {
  readonly step: PathStep;
  readonly above: Trail | undefined;
  readonly length: number;
}

/** The state of one call. Only calls that need one have one: those with run-time options or recursive types, say. */
export interface Run {
  readonly options: Options | undefined;
  /** The classes and functions that are in scope at the call and nowhere else. */
  readonly locals: Readonly<Record<string, unknown>> | undefined;
  readonly maxDepth: number;
  readonly maxIssues: number;
  /** Reached through here, it is bundled only with the calls whose paths can be long. */
  readonly issuesWithin: typeof issuesWithin;
  /** Items met since the last sample. See `isOverworked`. */
  work: number;
  samples?: { readonly seen: Set<object>; allowance: number };
  /** Kept up only on the way to a `Lazy` or `Fallback`, which report without failing. */
  trail?: Trail;
  memo?: Map<unknown, Map<unknown, unknown>>;
}

export function begin(options?: Options, locals?: Run["locals"]): Run {
  const maxDepth = options?.maxDepth ?? DEFAULT_MAX_DEPTH;
  return { options, locals, maxDepth, maxIssues: options?.maxIssues ?? DEFAULT_MAX_ISSUES, issuesWithin, work: 0 };
}

export function enter(run: Run, step: PathStep): void {
  run.trail = { step, above: run.trail, length: (run.trail?.length ?? 0) + 1 };
}

export function leave(run: Run): void {
  run.trail = run.trail?.above;
}

/** What the call remembers about one question. */
export function memoOf<Answer>(run: Run, question: unknown): Map<unknown, Answer> {
  const memo = (run.memo ??= new Map<unknown, Map<unknown, unknown>>());
  let answers = memo.get(question);
  if (!answers) memo.set(question, (answers = new Map()));
  return answers as Map<unknown, Answer>;
}
