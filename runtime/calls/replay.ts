import type { Faults } from "../issues/faults.js";
import type { MapFunction } from "../unions/members.js";
import { caught, fail, hasFailed } from "./failure.js";
import type { Run } from "./run.js";
import type { Waiting } from "./waiting.js";

// Lets a part of the runtime that cannot wait, such as `choose`, call functions that do. It is stopped at such a call,
// and run again from its start once the outcome is known. Each function that it calls runs only once.

type Recording = Map<MapFunction, { readonly result: unknown; readonly faults: Faults | undefined }>;

let recording: Recording | undefined;

class Pause {
  constructor(
    readonly callee: MapFunction,
    readonly work: Waiting,
  ) {}
}

function record(into: Recording, callee: MapFunction, result: unknown): void {
  into.set(callee, { result, faults: hasFailed() ? caught() : undefined });
}

/** `callee`, for use beneath `replay`. */
export function recorded(callee: MapFunction, isGenerator?: boolean): MapFunction {
  return (...values) => {
    const outcomes = recording as Recording;
    if (!outcomes.has(callee)) {
      const result = callee(...values);
      if (isGenerator) throw new Pause(callee, result as Waiting);
      record(outcomes, callee, result);
    }
    const { result, faults } = outcomes.get(callee) ?? {};
    return faults ? fail(faults) : result;
  };
}

export function* replay(attempt: () => unknown, run?: Run): Waiting {
  const outcomes: Recording = new Map();
  const trail = run?.trail;
  for (;;) {
    const outer = recording;
    let pause: Pause;
    try {
      recording = outcomes;
      return attempt();
    } catch (error) {
      if (!(error instanceof Pause)) throw error;
      pause = error;
    } finally {
      recording = outer;
    }
    record(outcomes, pause.callee, yield* pause.work);
    if (run) run.trail = trail;
  }
}
