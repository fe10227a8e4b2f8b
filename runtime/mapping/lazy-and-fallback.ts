import { MappingError } from "../issues/errors.js";
import { atPath, type Faults } from "../issues/faults.js";
import type { PathKey } from "../issues/issue.js";
import { caught, hasFailed, toIssues } from "../calls/failure.js";
import { overflowed } from "../calls/limits.js";
import type { PathStep, Run } from "../calls/run.js";

/** `faults` as they would have reached the top, had the call failed with them. */
function atTop(path: readonly PathStep[], faults: Faults): Faults {
  return path.reduceRight<Faults>(
    (inner, step) => (typeof step === "function" ? step(inner) : atPath(undefined, step, inner)),
    faults,
  );
}

/** Tells `onFallback` of an unfit value. */
export function fellBack(run: Run, path: readonly PathKey[], faults: Faults): void {
  run.options?.onFallback?.(toIssues(atTop([...(run.path ?? []), path], faults), run));
}

/** A getter that maps on its first call and keeps the outcome, a failure included. */
export function lazy(run: Run, map: (run: Run) => unknown): () => unknown {
  const path = run.path?.slice() ?? [];
  let outcome: { value: unknown } | MappingError | undefined;
  return () => {
    if (!outcome) {
      let value: unknown;
      try {
        value = map({ ...run, path: path.slice(), work: 0, samples: undefined, memo: undefined });
      } catch (error) {
        overflowed(error, null, run);
      }
      outcome = hasFailed() ? new MappingError(toIssues(atTop(path, caught()), run)) : { value };
    }
    if (outcome instanceof MappingError) throw outcome;
    return outcome.value;
  };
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
