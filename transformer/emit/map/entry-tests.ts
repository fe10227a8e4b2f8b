import { Graph } from "../../model/graph.js";
import { limitsEntries } from "../../model/merged-records.js";
import type { Member, ObjectShape, Value } from "../../model/shapes.js";
import { referencesIn } from "../../model/traits.js";
import { js, NOTHING, type Code } from "../code/code.js";
import { allOf, anyOf, NEVER_TRUE, not, type Test } from "../code/conditions.js";
import { Predicate } from "../is/predicate.js";
import { asIsTest, coversKey } from "../shared/shape-conditions.js";
import type { Scope } from "./scope.js";

/** Tells a union which entries it may merge into `result`, a record. Where that takes the user's code to tell, none. */
export function noteEntryTest(scope: Scope, shape: ObjectShape): Code {
  const { job, module } = scope;
  if (shape.indexes.length === 0 || scope.variant.isVerifying || !job.mergedRecords.has(shape)) return NOTHING;
  const isConstrained = [...job.mergedRecords].some(
    (it) => it.kind === "member" && it.core === shape && limitsEntries(it),
  );
  const tests = shape.indexes.map(({ key, value }) => {
    const isCovered = coversKey(module, key, js`key`);
    const isFitKey = key.members.some(({ rules }) => rules.length > 0) ? holds(scope, key, js`key`) : isCovered;
    return anyOf([not(isCovered), allOf([isFitKey, holds(scope, value, js`value`)])]);
  });
  return js`mold.entryTests.set(result, [(key, value) => ${(isConstrained ? NEVER_TRUE : allOf(tests)).holds}]);`;
}

/** Whether a value that has been mapped already is one of these. */
function holds({ job, module, shape, label }: Scope, { members }: Value, value: Code): Test {
  const { converts, recursive } = job.traits;
  const isLikeItsInput = (member: Member) =>
    (!converts.has(member) || ["date", "url", "bigint"].includes(member.core.kind)) &&
    !new Graph(member).shapes.some((it) => recursive.has(it) || referencesIn(it).length > 0);
  const predicate = new Predicate(job, shape, label);
  return anyOf(
    members.flatMap(
      (it) => asIsTest(module, it, value) ?? (isLikeItsInput(it) ? predicate.test(it, value, label) : []),
    ),
  );
}
