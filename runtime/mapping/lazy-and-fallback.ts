import { MappingError } from "../issues/errors.js";
import { atPath, toIssue, type Fault, type Faults } from "../issues/faults.js";
import type { Issue, PathKey } from "../issues/issue.js";
import { caught, hasFailed, toIssues, tooMany } from "../calls/failure.js";
import { overflowed } from "../calls/limits.js";
import type { Run, Trail } from "../calls/run.js";
import { inCurrentText } from "../text/current-text.js";

/** Up to this many steps down, `onFallback` gets issues that are worded already. */
const LONGEST_EAGER_TRAIL = 64;
const ISSUE_KEYS = ["code", "path", "expected", "received", "message", "params"] as const;

/** `faults` as they would have reached the top, had the call failed with them. */
function atTop(trail: Trail | undefined, faults: Faults): Faults {
  for (let at = trail; at; at = at.above)
    faults = typeof at.step === "function" ? at.step(faults) : atPath(undefined, at.step, faults);
  return faults;
}

/** A union words its `params` when they are read. */
const hasParams = ({ cause }: Fault) =>
  cause.code === "no_union_match" ? "params" in cause : cause.params !== undefined;

/** An issue that is worded when it is first looked at. */
function deferred(word: () => Issue, withParams: boolean): Issue {
  let issue: Issue | undefined;
  const standIn = {};
  for (const key of ISSUE_KEYS) {
    if (key !== "params" || withParams)
      Object.defineProperty(standIn, key, { get: () => (issue ??= word())[key], enumerable: true });
  }
  return standIn as Issue;
}

/** Tells `onFallback` of an unfit value. */
export function fellBack(run: Run, path: readonly PathKey[], faults: Faults): void {
  if (!run.options?.onFallback) return;
  const { trail, maxIssues } = run;
  const located = atPath(undefined, path, faults);
  if (!trail || trail.length <= LONGEST_EAGER_TRAIL)
    return run.options.onFallback(toIssues(atTop(trail, located), run));
  // There is no limit to how many values fall back, and each path would be as long as the input is deep.
  const issues = located
    .slice(0, maxIssues)
    .map((each) => deferred(() => toIssue(atTop(trail, [each])[0] as Fault), hasParams(each)));
  run.options.onFallback(issues.length < located.length ? [...issues, tooMany(issues.length)] : issues);
}

/** A getter that maps on its first call and keeps the outcome, a failure included. */
export function lazy(run: Run, map: (run: Run) => unknown): () => unknown {
  const { trail } = run;
  let outcome: { value: unknown } | MappingError | undefined;
  return inCurrentText<void, unknown>(() => {
    if (!outcome) {
      let value: unknown;
      try {
        // The memo is kept: a union above has looked at all of this value, and one at each level would do so again.
        value = map({ ...run, trail, work: 0, samples: undefined });
      } catch (error) {
        overflowed(error, null, run);
      }
      outcome = hasFailed() ? new MappingError(toIssues(atTop(trail, caught()), run)) : { value };
    }
    if (outcome instanceof MappingError) throw outcome;
    return outcome.value;
  });
}

const lazyHolders = /* @__PURE__ */ new WeakSet<object>();

export function holdsLazy(result: object): boolean {
  return lazyHolders.has(result);
}

export function markLazyHolder(result: object): void {
  lazyHolders.add(result);
}

export function defineLazy(result: object, key: string, get: () => unknown): void {
  markLazyHolder(result);
  Object.defineProperty(result, key, {
    get,
    set(this: object, value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
    enumerable: true,
    configurable: true,
  });
}
