import type { Schema } from "../api/schema.js";
import type { Result } from "../issues/issue.js";
import { drive, type Waiting } from "./waiting.js";

function verdictOf<T>(result: Result<T>) {
  return result.ok ? { value: result.value } : { issues: result.issues };
}

function standard<T>(validate: Schema<T, unknown>["~standard"]["validate"]): Schema<T, unknown> {
  return { "~standard": { version: 1, vendor: "typemold", validate } };
}

export function createSchema<T>(tryMap: (input: unknown) => Result<T>): Schema<T, unknown> {
  return standard<T>((input) => verdictOf(tryMap(input)));
}

export function createAsyncSchema<T>(tryMap: (input: unknown) => Waiting<Result<T>>): Schema<T, unknown> {
  return standard<T>((input) => drive(tryMap(input)).then(verdictOf));
}

/** Whether another library's schema waits shows only when it runs, and some form libraries refuse a promise. */
export function createEagerSchema<T>(tryMap: (input: unknown) => Waiting<Result<T>>): Schema<T, unknown> {
  return standard<T>((input) => {
    const work = tryMap(input);
    const first = work.next();
    return first.done ? verdictOf(first.value) : drive(resumed(work, first)).then(verdictOf);
  });
}

function* resumed<T>(work: Waiting<T>, first: IteratorResult<unknown, T>): Waiting<T> {
  let step = first;
  while (!step.done) {
    let outcome: unknown;
    try {
      outcome = yield step.value;
    } catch (error) {
      step = work.throw(error);
      continue;
    }
    step = work.next(outcome);
  }
  return step.value;
}
