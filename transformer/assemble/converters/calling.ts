import { problems } from "../../catalogue/problems.js";
import type { Reference } from "../../model/shapes.js";
import type { Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { functionFactsOf, holdsPromise } from "../../read/converters/results.js";
import type { TypePath } from "../../read/type-path.js";
import type { Assembler } from "../assembler.js";

/** Whether generated code can call a function. What stands in the way is reported only where the function is needed. */
export function canCall(
  assembler: Assembler,
  { name, signature, obstacle }: UserFunction,
  typePath: TypePath,
): boolean {
  const { supplied } = functionFactsOf(assembler.checker, signature);
  const problem = obstacle ?? (supplied && problems.needsSuppliedArgument(name, supplied));
  if (problem) assembler.report(problem, typePath);
  return !problem;
}

/** For the function of a `Via`, `Default` or `Fallback`, whose result is the value of a property. */
export function canSupply(
  assembler: Assembler,
  modifier: string,
  supplier: UserFunction,
  wanted: Bound,
  typePath: TypePath,
): boolean {
  const { checker } = assembler;
  const isTooLate =
    !assembler.waits && functionFactsOf(checker, supplier.signature).isAsync && !holdsPromise(checker, wanted);
  if (isTooLate) assembler.report(problems.asyncModifier(modifier, supplier.name), typePath);
  return !isTooLate && canCall(assembler, supplier, typePath);
}

export function callOf(
  { checker, waits }: Assembler,
  { callee, signature }: UserFunction,
): { readonly kind: "call"; readonly callee: Reference; readonly isAsync?: boolean } {
  return { kind: "call", callee, ...(waits && functionFactsOf(checker, signature).isAsync && { isAsync: true }) };
}
