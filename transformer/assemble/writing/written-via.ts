import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { NEVER, type Member, type Value } from "../../model/shapes.js";
import { NO_BINDINGS } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { isBlankType, typesIn } from "../../read/types/kinds.js";
import { matchType } from "../../read/types/type-matching.js";
import { alternative, combine } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Match } from "../converters/converter-table.js";
import { planVia } from "../converters/via.js";
import type { Place } from "../place.js";
import { assembleInverse } from "./inverse-converters.js";
import { assembleSerialized } from "./written-types.js";

/** A property with `Via`. `functionAt(1)` is its writer. */
export function assembleWrittenVia(
  assembler: Assembler,
  type: Type,
  functionAt: (position: 0 | 1) => UserFunction[],
  place: Place,
  isOptional: boolean,
): Value {
  const { checker } = assembler;
  const members = typesIn(assembler, type, place);
  const present = members.filter((member) => !isBlankType(assembler, member));
  const wanted = { type: present.length === 1 ? (present[0] as Type) : type, bindings: place.bindings };
  const writerMatch = (converter: UserFunction, pattern: Type): Match => {
    const variables = checker.typeParametersOf(converter.signature);
    const bindings = matchType(checker, pattern, variables, wanted) ?? NO_BINDINGS;
    const target = { type: pattern, bindings };
    return { converter, bindings, target, targetId: assembler.ids.ofBound(target) };
  };
  const withBlanks = (alternatives: readonly Member[], taken: readonly Type[]) => {
    const blanks = members
      .filter((member) => isBlankType(assembler, member) && !taken.includes(member))
      .flatMap((member) => assembler.shapeOf(member, place).members);
    return combine(assembler, [...alternatives, ...blanks], undefined, isOptional);
  };

  const [write] = functionAt(1);
  if (write) {
    const taken = checker.parametersOf(write.signature)[0]?.type ?? type;
    const shape = assembleSerialized(
      assembler,
      writerMatch(write, taken),
      { kind: "call", callee: write.callee },
      place,
    );
    // A writer that takes `null` itself gets to see it.
    return withBlanks(alternative(shape, place), typesIn(assembler, taken, place));
  }
  const plan = planVia(assembler, type, functionAt(0), place);
  if (plan.kind !== "replacement") return assembler.shapeOf(type, place, isOptional);
  const readers = plan.tiers.flat();
  const inverted = assembleInverse(assembler, readers, place);
  if (inverted) return withBlanks(inverted, []);
  return assembler.report(problems.needsViaWriter(readers[0]?.converter.name ?? "its reader"), place.typePath) ?? NEVER;
}
