import type { Type } from "../../checker/checker.js";
import type { Literal, Member } from "../../model/shapes.js";
import { constructorNameOf } from "../../read/classes/constructors.js";
import { platformName } from "../../read/intrinsics.js";
import { referenceTo } from "../../read/references/references.js";
import { isBlankType, isClassInstance } from "../../read/types/kinds.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { isValueType } from "../classes/planned-class.js";
import type { Place } from "../place.js";

// The inputs that pass a converter by.

export function passedInstance(assembler: Assembler, type: Type, place: Place): Member[] {
  const { checker } = assembler;
  const view = checker.view(type);
  if (view.kind !== "structure" || !view.isClassOrInterface) return [];
  const symbol = constructorNameOf(assembler, view);
  if (!symbol) return [];
  const platform = platformName(checker, symbol);
  if (platform === "Date" && assembler.purpose === "map")
    return alternative({ kind: "date", formats: [], coerce: false, freeze: false }, place);
  // Nothing would have checked the items of a `Map` or a `Set`.
  if (
    platform === undefined
      ? !isClassInstance(assembler, view) && !isValueType(assembler, type, view, place)
      : view.typeArguments.length > 0 && platform !== "Uint8Array" && platform !== "Buffer"
  )
    return [];
  const reference = assembler.quietly(() => referenceTo(assembler, symbol, place.typePath));
  return reference ? alternative({ kind: "instance", name: platform ?? symbol.name, class: reference }, place) : [];
}

/** The `null` and `undefined` among `members`. A converter that takes one itself gets to see it. */
export function passedBlanks(
  assembler: Assembler,
  members: readonly Type[],
  converted: readonly Member[],
  place: Place,
): Member[] {
  return members
    .filter((member) => isBlankType(assembler, member))
    .flatMap((member) => assembler.alternativesOf(member, place))
    .filter(({ core }) => core.kind === "literal" && !converted.some((it) => takesLiteral(it, core.value)));
}

function takesLiteral({ core }: Member, literal: Literal): boolean {
  if (core.kind === "converted" || core.kind === "serialized")
    return core.inner.members.some((it) => takesLiteral(it, literal));
  return core.kind === "literal" && core.value === literal;
}
