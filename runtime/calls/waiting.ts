import type { Faults } from "../issues/faults.js";
import { gatherFreezes } from "../mapping/freeze.js";
import { check, rejection } from "../mapping/user-code.js";
import { once } from "./limits.js";
import type { Run } from "./run.js";

// A function that may have to wait is a generator, which yields each promise. Unlike an async function, it hands its
// result to its caller at once, so no other call can come between a failure and the taking of its faults.

export type Waiting<T = unknown> = Generator<unknown, T, unknown>;

/** Stands in for the end of the call stack, which `drive` does not use. */
const MOST_NESTED = 10_000;

class Nested {
  constructor(
    readonly work: Waiting,
    readonly freezesLast: boolean,
  ) {}
}

/** To be yielded, for the result of `work`. Under `yield*`, each promise would pass through every level above it. */
export function nested(work: Waiting): unknown {
  return new Nested(work, false);
}

export async function drive<T>(root: Waiting<T>): Promise<T> {
  const stack: Waiting[] = [root];
  // Other calls run while this one waits, so what it has yet to freeze is set aside each time.
  let freezing: { readonly owner: Waiting; readonly steps: (() => void)[] } | undefined;
  let [value, isError]: [unknown, boolean] = [undefined, false];
  for (let work; (work = stack.at(-1));) {
    const current = work;
    const resume = () => (isError ? current.throw(value) : current.next(value));
    let isDone = true;
    try {
      const step = freezing ? gatherFreezes(freezing.steps, resume) : resume();
      [value, isError, isDone] = [step.value, false, step.done === true];
    } catch (error) {
      [value, isError] = [error, true];
    }
    if (isDone) {
      stack.pop();
      if (freezing?.owner !== work) continue;
      for (const step of freezing.steps.reverse()) step();
      freezing = undefined;
    } else if (!(value instanceof Nested)) {
      try {
        value = await value;
      } catch (error) {
        [value, isError] = [error, true];
      }
    } else if (stack.length < MOST_NESTED) {
      if (value.freezesLast) freezing ??= { owner: value.work, steps: [] };
      stack.push(value.work);
    } else [value, isError] = [new RangeError("Maximum call stack size exceeded"), true];
  }
  if (isError) throw value;
  return value as T;
}

export function* checkWaiting(
  predicate: (value: unknown) => unknown,
  value: unknown,
  expected: string,
  message: string | undefined,
  run?: Run,
): Waiting<Faults | undefined> {
  try {
    const verdict = Boolean(yield predicate(value));
    return check(() => verdict, value, expected, message, run);
  } catch (error) {
    return rejection(error, expected, value, run);
  }
}

export function* onceWaiting(
  run: Run,
  question: unknown,
  input: unknown,
  answer: () => Waiting,
  mayBeCyclic?: boolean,
): Waiting {
  let isNew = false;
  const known = once(run, question, input, () => ((isNew = true), input));
  if (!isNew) return known;
  const forget = () => run.memo?.get(question)?.delete(input);
  if (!mayBeCyclic) forget();
  const result = yield* answer();
  forget();
  return once(run, question, input, () => result);
}

export function* freezeAfterWaiting(work: Waiting): Waiting {
  return yield new Nested(work, true);
}
