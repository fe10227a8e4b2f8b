import type { Suggestion } from "../catalogue/classes.js";
import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import type { ClassPlan, Obstacle } from "../plan/classes/plan.js";

export interface ClassUse {
  readonly plan: ClassPlan;
  readonly isWritten: boolean;
  /** Asked for only if there is an error to put it in. */
  suggest(): Suggestion;
}

function reasonFor(obstacle: Obstacle): string {
  if (obstacle.kind === "opaqueBase") return `extends ${obstacle.base} and has no constructor of its own`;
  return obstacle.kind === "abstract" ? "is an abstract class" : "has a private or protected constructor";
}

/** What is wrong with making or writing a class by its plan. */
export function checkClass({ plan, isWritten, suggest }: ClassUse): Problem[] {
  const { name, obstacle, written, ignoredPairs, strayKeys } = plan;
  if (obstacle)
    return [
      (isWritten ? problems.needsSerializer : problems.needsImplementation)(name, reasonFor(obstacle), suggest()),
    ];
  if (isWritten && "lost" in written) return [problems.lostParameter(name, written.lost)];
  const named = plan.constructions.flatMap((construction) =>
    construction.kind === "keys" ? construction.arguments : [],
  );
  const isUnnamed = !isWritten && named.some(({ from, parameter }) => from === "key" && parameter.isDestructured);
  return [
    ...(isUnnamed ? [problems.unnamedParameter(`the constructor of ${name}`)] : []),
    ...(ignoredPairs.length > 0 ? [problems.ignoredPairs(name, ignoredPairs)] : []),
    ...(strayKeys.length > 0 ? [problems.strayKeys(name, strayKeys)] : []),
  ];
}
