import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { areEqual } from "../model/equality.js";
import { isNullish, type Member } from "../model/shapes.js";

/** A converter, and the shapes through which it takes its input. */
export interface Rival {
  readonly name: string;
  readonly members: readonly Member[];
}

function inputsOf({ members }: Rival): Member[] {
  return members
    .filter(({ core }) => core.kind !== "object" || !core.overloadRank?.isSpare)
    .flatMap((member) => (member.core.kind === "converted" ? member.core.inner.members : member))
    .filter((it) => !isNullish(it));
}

/** Of the converters for one type, no two may take the same input. */
export function checkRivals(target: string, rivals: readonly Rival[]): Problem[] {
  return rivals.flatMap((second, i) => {
    const first = rivals
      .slice(0, i)
      .find((other) => inputsOf(other).some((a) => inputsOf(second).some((b) => areEqual(a, b))));
    return first ? problems.twinConverters(first.name, second.name, target) : [];
  });
}

/** A converter that applies to no type of its call, and comes close to one. */
export interface IdleConverter {
  readonly kind: "idleConverter";
  readonly name: string;
  readonly miss: "async" | "part" | "narrower" | "wider";
  readonly result: string;
  readonly target: string;
}

export function checkIdle({ name, miss, result, target }: IdleConverter): Problem[] {
  if (miss === "async") return [problems.asyncConverter(name, target)];
  if (miss === "part") return [problems.partialConverter(name, target)];
  return [problems.kindredConverter(name, result, target, miss === "narrower")];
}
