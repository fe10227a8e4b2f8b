import { MappingError } from "../issues/errors.js";
import { fault, isFatal, toIssue, wrongType, type Faults } from "../issues/faults.js";
import type { Issue, Result } from "../issues/issue.js";
import { DEFAULT_MAX_ISSUES, type Run } from "./run.js";

// A generated function fails by leaving its faults here and returning `undefined`, and its caller takes them at once.
// So success needs no wrapper object and no list, and no user code can run while the slot is full.
let pending: Faults | undefined;

export function fail(faults: Faults): undefined {
  pending = faults;
  return undefined;
}

export function failType(expected: string, value: unknown): undefined {
  return fail(wrongType(expected, value));
}

export function caught(): Faults {
  // With nothing pending, a converter returned `undefined` though its type says that it cannot.
  const faults =
    pending ?? fault({ code: "custom", expected: "a converted value", value: undefined, isRejection: true });
  pending = undefined;
  return faults;
}

/** Tells a failure from a result, for the types whose result may be `undefined`. */
export function hasFailed(): boolean {
  return pending !== undefined;
}

/** Whether the function that just returned `result` succeeded. Its faults are dropped. */
export function passed(result: unknown): boolean {
  if (result !== undefined || !hasFailed()) return true;
  caught();
  return false;
}

export function mustStop(faults: Faults, run?: Run): boolean {
  // This is asked after each new fault. With `maxIssues` raised, to look through all the old ones would be quadratic.
  return (
    faults.length > (run?.maxIssues ?? DEFAULT_MAX_ISSUES) || isFatal(run ? faults.slice(-DEFAULT_MAX_ISSUES) : faults)
  );
}

export function tooMany(maxIssues: number): Issue {
  const expected = `at most ${maxIssues} issues`;
  return toIssue({
    cause: { code: "too_many_issues", expected, value: null, received: "more", params: { maxIssues } },
  });
}

export function toIssues(faults: Faults, run?: Run): Issue[] {
  const issues = run?.issuesWithin(faults, run.maxIssues) ?? faults.slice(0, DEFAULT_MAX_ISSUES).map(toIssue);
  if (issues.length < faults.length) issues.push(tooMany(issues.length));
  return issues;
}

export function refusal(run?: Run): Result<never> {
  return { ok: false, issues: toIssues(caught(), run) };
}

export function mappingError(run?: Run): MappingError {
  return new MappingError(toIssues(caught(), run));
}

export function unwrap<T>(result: Result<T>): T {
  if (!result.ok) throw new MappingError(result.issues);
  return result.value;
}
