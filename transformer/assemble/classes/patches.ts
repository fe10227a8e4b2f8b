import { suppliesOf } from "../../plan/classes/parameter-bindings.js";
import { namesakeOf } from "../../plan/classes/properties.js";
import { resolve } from "../../read/bindings.js";
import { MODIFIER_NAMES } from "../../read/intrinsics.js";
import type { BoundTag } from "../../read/types/inherited-tags.js";
import { isClassInstance } from "../../read/types/kinds.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { PLACE_MODIFIERS } from "./members.js";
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
  const construction = plan.constructions.find((it) => it.kind === "keys");
  const inheritedByKey = suppliesOf(construction?.arguments ?? []).flatMap(
    ({ parameterBinding: { input, typeFrom } }) => {
      const namesake = namesakeOf(input);
      if (!namesake) return [];
      const { declarations, type, bindings } = source.memberOf(input);
      const inherited = [{ declarations, names: namesake.fitsProperty ? MODIFIER_NAMES : PLACE_MODIFIERS }];
      const isStricter = !typeFrom && !namesake.isSame && namesake.fitsProperty && namesake.fitsInput;
      return [[input.name, { inherited, ...(isStricter && { type, bindings }) }] as const];
    },
  );
  return inheritedByKey.length > 0 ? { ...place, inheritedByKey: new Map(inheritedByKey) } : place;
}
