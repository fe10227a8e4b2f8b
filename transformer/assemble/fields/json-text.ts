import type { Type } from "../../checker/checker.js";
import { isNullish, type Value } from "../../model/shapes.js";
import { alternative, combine } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** A value under `JsonText`. Its `null` is no text on the wire, though the text "null" is read too. */
export function assembleJsonText(assembler: Assembler, type: Type, place: Place, isOptional: boolean): Value {
  // `coerce` is for sources that have only text. JSON has types of its own.
  const inside = place.options.coerce ? { ...place, options: { ...place.options, coerce: false } } : place;
  const inner = assembler.shapeOf(type, inside, isOptional);
  if (inner.members.every(isNullish)) return inner;
  const text = alternative({ kind: "prepared", step: { kind: "json" }, inner }, place);
  return combine(assembler, [...text, ...inner.members.filter(isNullish)]);
}
