import { fault, type Faults } from "../issues/faults.js";
import { caught, fail, hasFailed } from "./failure.js";
import { memoOf, type Run } from "./run.js";

/** How many items a call handles between two samples. See `isOverworked`. */
export const WORK_PER_SAMPLE = 4096;
const FREE_REPEATS = 500_000;
const REPEATS_PER_ITEM = 100;

export function tooDeep(maxDepth: number, value: unknown): Faults {
  const expected = `at most ${maxDepth} levels of nesting`;
  const message = `expected ${expected}: the value is deeper, or contains itself`;
  return fault({ code: "too_deep", expected, value, message, params: { maxDepth }, isFatal: true });
}

export function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  return name === "InternalError" || (name === "RangeError" && /call stack/i.test(message ?? ""));
}

/** With `maxDepth` raised, the stack may end before the limit does. That is an issue too. */
export function overflowed(error: unknown, input: unknown, run: Run): undefined {
  if (!isStackOverflow(error)) throw error;
  const expected = "no more levels of nesting than the call stack can hold";
  return fail(fault({ code: "too_deep", expected, value: input, params: { maxDepth: run.maxDepth }, isFatal: true }));
}

/**
 * Forty objects that each hold the one before twice stand for a trillion values. A set of all visited objects would
 * more than double the time, so generated code only counts items, and shows us one container in every few thousand.
 * Input that came from JSON never shows the same one twice.
 */
export function isOverworked(run: Run, container: object, size: number): boolean {
  const samples = (run.samples ??= { seen: new Set(), allowance: FREE_REPEATS });
  if (samples.seen.has(container)) samples.allowance -= run.work;
  else samples.allowance += size * REPEATS_PER_ITEM;
  samples.seen.add(container);
  // Once spent, every later container is refused too, whichever union member asks.
  if (samples.allowance < 0) samples.allowance = -Infinity;
  else run.work = 0;
  return samples.allowance < 0;
}

export function tooRepetitive(value: unknown): Faults {
  const expected = "input that does not repeat the same objects so many times";
  return fault({ code: "too_big", expected, value, message: `expected ${expected}`, isFatal: true });
}

/** `new Array(4e9)` takes no memory, but its copy would. Asked only of long arrays whose items may be `undefined`. */
export function isMostlyHoles(list: readonly unknown[]): boolean {
  let holes = 0;
  for (let probe = 0; probe < 64; probe++) {
    if (!(Math.floor((list.length * (probe + 0.5)) / 64) in list)) holes++;
  }
  return (holes > 0 || list.length > 2 ** 26) && Object.keys(list).length < list.length / 2;
}

export function tooSparse(value: readonly unknown[]): Faults {
  const expected = "an array that is not mostly holes";
  return fault({ code: "too_big", expected, value, received: `a sparse array of length ${value.length}` });
}

class Failed {
  constructor(readonly faults: Faults) {}
}

/**
 * Overlapping members of a recursive union ask about the same object again and again. Answering once keeps time linear.
 * Where the input `mayBeCyclic`, an object that is met inside itself passes there.
 */
export function once(
  run: Run,
  question: unknown,
  input: unknown,
  answer: () => unknown,
  mayBeCyclic?: boolean,
): unknown {
  if (typeof input !== "object") return answer();
  const answers = memoOf(run, question);
  let known = answers.get(input);
  if (known === undefined && !answers.has(input)) {
    if (mayBeCyclic) answers.set(input, input);
    const result = answer();
    answers.set(input, (known = hasFailed() ? new Failed(caught()) : result));
  }
  return known instanceof Failed ? fail(known.faults) : known;
}
