import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import type { Field } from "../model/shapes.js";
import { keysOfField, mayBeMissing } from "../model/wire-keys.js";

/** A flattened object is read whole, so one of its keys in a `Patch` would fill in, and so reset, the others. */
export function checkPatchedGroup(field: Field): Problem[] {
  const keys = keysOfField(field);
  const isFilledIn = (it: Field) =>
    mayBeMissing(it) && (it.presence === "required" || it.role !== "property" || it.default !== undefined);
  const filled = keys.find((it) => isFilledIn(it.field) && keys.some((other) => other.field !== it.field));
  return filled ? [problems.resetNeighbour(field.name, filled.key)] : [];
}
