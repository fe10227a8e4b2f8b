import type { Faults } from "../issues/faults.js";
import { gatherFreezes } from "../mapping/freeze.js";
import { check, rejection } from "../mapping/user-code.js";
import { once } from "./limits.js";
import type { Run } from "./run.js";

// A function that may have to wait is a generator, which yields each promise. Unlike an async function, it hands its
// result to its caller at once, so no other call can come between a failure and the taking of its faults.

export type Waiting<T = unknown> = Generator<unknown, T, unknown>;

export async function drive<T>(work: Waiting<T>): Promise<T> {
  let step = work.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => work.next(value),
      (error: unknown) => work.throw(error),
    );
  }
  return step.value;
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

/** Other calls run while this one waits, so what it has yet to freeze is set aside each time. */
export function* freezeAfterWaiting(work: Waiting): Waiting {
  const steps: (() => void)[] = [];
  let step = gatherFreezes(steps, () => work.next());
  while (!step.done) {
    let resume: () => IteratorResult<unknown>;
    try {
      const value = yield step.value;
      resume = () => work.next(value);
    } catch (error) {
      resume = () => work.throw(error);
    }
    step = gatherFreezes(steps, resume);
  }
  for (const each of steps.reverse()) each();
  return step.value;
}
