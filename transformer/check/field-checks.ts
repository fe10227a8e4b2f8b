import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { describe } from "../model/describe.js";
import type { ObjectShape } from "../model/shapes.js";

/** A misspelt name would give the predicate `undefined`, and a `Lazy` would throw where it is read. */
export function checkFieldChecks(shape: ObjectShape): Problem[] {
  const { fields, indexes, memberNames = [], fieldChecks = [], builder } = shape;
  return fieldChecks
    .flatMap((rule) => rule.fields ?? [])
    .flatMap((name) => {
      const field = fields.find((it) => it.name === name && it.role !== "tag");
      const isKnown =
        field !== undefined || indexes.length > 0 || memberNames.includes(name) || builder?.kind === "call";
      if (isKnown && !field?.isLazy) return [];
      const reason = isKnown ? `lists "${name}", which is Lazy` : `lists "${name}", which ${describe(shape)} lacks`;
      return problems.badArgument("CheckFields", reason, "the names of properties that are read at once");
    });
}
