import { describe } from "../../model/describe.js";
import { essenceOf } from "../../model/input-kinds.js";
import type { Value } from "../../model/shapes.js";
import { valueKindOf } from "../../model/written-unions.js";
import { branches, commas, js, NOTHING, type Code } from "../code/code.js";
import { instanceTest, kindTest } from "../shared/shape-conditions.js";
import { failType, mapFunction, type Scope } from "./scope.js";
import { applyGuards, guardsOf, hasFailed } from "./step.js";

// A verifier looks at a value that exists already, as `is` does, and gives issues, as `map` does.

/** A call that verifies `value`. It fails as a map function does, and its result is of no use. */
export function verifyCall(scope: Scope, whole: Value, value: Code, hint: string): Code {
  const { job } = scope;
  const verifier = essenceOf(whole);
  const context = job.context(verifier, job.depthBeneath(scope.shape));
  return scope.resultOf(
    verifier,
    js`${mapFunction(job, verifier, { isVerifying: true }, hint)}(${commas([value, context])})`,
  );
}

/** Statements that hand the faults of `value` to `report`, if it has any. */
export function verify(scope: Scope, verifier: Value, value: Code, hint: string, report: (faults: Code) => Code): Code {
  const guards = guardsOf(scope.module, verifier, value);
  if (guards) return applyGuards(guards, value, { hint, fail: report });
  const hasFaults = hasFailed(verifier, verifyCall(scope, verifier, value, hint));
  return branches([[hasFaults, report(js`mold.caught()`)]]);
}

/** Refuses what `map` would convert, such as text for a `Date`, or a plain object for a class. */
export function refuseConversions({ module, shape }: Scope): Code {
  const isConverted = ["date", "url", "bytes", "bigint", "set", "map"].includes(shape.kind);
  const kind = isConverted && shape.kind !== "value" ? valueKindOf(shape) : undefined;
  const instanceOf = shape.kind === "object" ? shape.instanceOf : undefined;
  const test = instanceOf ? instanceTest(module, instanceOf, js`input`) : kind && kindTest(kind, js`input`);
  return test ? js`if (${test.fails}) ${failType(describe(shape))}` : NOTHING;
}
