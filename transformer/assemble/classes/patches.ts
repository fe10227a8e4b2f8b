import { suppliesOf } from "../../plan/classes/feeds.js";
import { namesakeOf } from "../../plan/classes/properties.js";
import { resolve } from "../../read/bindings.js";
import { WIRING_NAMES } from "../../read/intrinsics.js";
import type { BoundTag } from "../../read/types/inherited-tags.js";
import { isClassInstance } from "../../read/types/kinds.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { PLACE_WIRING } from "./members.js";
import { plannedClass } from "./planned-class.js";

/** A `Patch` of a class has the names and constraints by which the class is read, which may be on its parameters. */
export function placeOfPatch(
  assembler: Assembler,
  { typeArguments: [subject], bindings }: BoundTag,
  outer: Place,
): Place {
  const place = { ...outer, isPatch: true };
  const target = subject && resolve(assembler.checker, { type: subject, bindings });
  const view = target && assembler.checker.view(target.type);
  if (!target || view?.kind !== "structure" || !isClassInstance(assembler, view)) return place;

  const { plan, source } = plannedClass(assembler, target.type, view, { ...outer, bindings: target.bindings });
  const making = plan.makings.find((it) => it.kind === "keys");
  const loans = suppliesOf(making?.arguments ?? []).flatMap(({ feed: { input, typeFrom } }) => {
    const namesake = namesakeOf(input);
    if (!namesake) return [];
    const { declarations, type, bindings } = source.memberOf(input);
    const lent = [{ declarations, names: namesake.fitsProperty ? WIRING_NAMES : PLACE_WIRING }];
    const isStricter = !typeFrom && !namesake.isSame && namesake.fitsProperty && namesake.fitsInput;
    return [[input.name, { lent, ...(isStricter && { type, bindings }) }] as const];
  });
  return loans.length > 0 ? { ...place, loans: new Map(loans) } : place;
}
