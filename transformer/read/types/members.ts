import type { Type } from "../../compiler/checker.js";
import type { Place } from "../place.js";
import type { Reader } from "../reader.js";

/** The members of a union type, or the type alone. */
export function typesIn(reader: Reader, type: Type, place: Pick<Place, "bindings">): readonly Type[] {
  const view = reader.view(type, place);
  return view.kind === "union" ? view.members : [type];
}

/** `null` or `undefined`. */
export function isBlankType({ checker }: Reader, type: Type): boolean {
  const view = checker.view(type);
  return view.kind === "literal" && (view.value === null || view.value === undefined);
}
