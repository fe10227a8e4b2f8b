import type { Options } from "../api/options.js";
import type { Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";

export const DEFAULT_MAX_DEPTH = 512;
export const DEFAULT_MAX_ISSUES = 100;

/** What one level does to faults that travel up through it: it adds its keys, or it respells or conceals. */
export type PathStep = readonly PathKey[] | ((faults: Faults) => Faults);

/** The state of one call. Only calls that need one have one: those with run-time options or recursive types, say. */
export interface Run {
  readonly options: Options | undefined;
  /** The classes and functions that are in scope at the call and nowhere else. */
  readonly locals: Readonly<Record<string, unknown>> | undefined;
  readonly maxDepth: number;
  readonly maxIssues: number;
  /** Items met since the last sample. See `isOverworked`. */
  work: number;
  samples?: { readonly seen: Set<object>; allowance: number };
  /** Kept up only on the way to a `Lazy` or `Fallback`, which report without failing. */
  path?: PathStep[];
  memo?: Map<unknown, Map<unknown, unknown>>;
}

export function begin(options?: Options, locals?: Run["locals"]): Run {
  const maxDepth = options?.maxDepth ?? DEFAULT_MAX_DEPTH;
  return { options, locals, maxDepth, maxIssues: options?.maxIssues ?? DEFAULT_MAX_ISSUES, work: 0 };
}

export function enter(run: Run, step: PathStep): void {
  (run.path ??= []).push(step);
}

export function leave(run: Run): void {
  run.path?.pop();
}
