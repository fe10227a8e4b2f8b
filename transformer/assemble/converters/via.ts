import type { Type } from "../../compiler/checker.js";
import { isNullish, type Shape } from "../../model/shapes.js";
import { NO_BINDINGS } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import { isBlankType, typesIn } from "../../read/types/kinds.js";
import { matchType } from "../../read/types/type-matching.js";
import { alternative, combine } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { constrain } from "../types/constraints.js";
import { applyMatches } from "./converter-matching.js";
import type { Match } from "./converter-shapes.js";

/** A property with `Via`. `functionAt(0)` is its reader, which replaces all but the `null` and `undefined` of its type. */
export function assembleVia(
  assembler: Assembler,
  type: Type,
  functionAt: (position: 0 | 1) => UserFunction[],
  place: Place,
  isOptional: boolean,
): Shape {
  const { checker } = assembler;
  const members = typesIn(assembler, type, place);
  const isBlank = (member: Type) => isBlankType(assembler, member);
  const [first = type, ...others] = members.filter((member) => !isBlank(member));
  const subject = checker.view(first);
  const parts = others.length === 0 && subject.kind === "intersection" ? subject.members : [];
  const tags = parts.flatMap((part) => tagsIn(assembler, { type: part, bindings: place.bindings }));

  const matches = functionAt(0).map((converter): Match => {
    const { signature } = converter;
    const returned = checker.returnTypeOf(signature);
    const wanted = { type: others.length === 0 ? first : type, bindings: place.bindings };
    const bindings = matchType(checker, returned, checker.typeParametersOf(signature), wanted) ?? NO_BINDINGS;
    const target = { type: returned, bindings };
    return { converter, bindings, target, targetId: assembler.ids.ofBound(target) };
  });
  const converted = constrain(assembler, applyMatches(assembler, matches, place) ?? [], tags, place);
  // A reader that takes `null` itself gets to see it.
  const blanks = members
    .filter(isBlank)
    .map((member) => assembler.shapeOf(member, place))
    .filter((blank) => isNullish(blank) && !converted.some(({ shape }) => takesLiteral(shape, blank)));
  return combine(
    assembler,
    [...converted, ...blanks.flatMap((blank) => alternative(blank, place))],
    undefined,
    isOptional,
  );
}

function takesLiteral(shape: Shape, literal: Shape): boolean {
  if (shape.kind === "union") return shape.members.some((member) => takesLiteral(member, literal));
  if ("inner" in shape) return takesLiteral(shape.inner, literal);
  return shape.kind === "literal" && literal.kind === "literal" && shape.value === literal.value;
}
