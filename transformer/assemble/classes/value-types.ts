import type { ObjectView } from "../../checker/checker.js";
import type { ConstructionSteps } from "../../model/construction.js";
import type { Core, Reference } from "../../model/shapes.js";
import type { FromScalar } from "../../plan/classes/plan.js";
import { scalarKindOfType, scalarMakersOf } from "../../read/classes/scalar-facts.js";
import { asSecret, combine, handTo } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { beneath, type Place } from "../place.js";

/** An instance that is made from a scalar, by its constructor or its static `from`. */
export function assembleFromScalar(
  assembler: Assembler,
  view: ObjectView,
  { by, scalars: kinds }: FromScalar,
  owner: Reference,
  extras: ConstructionSteps & { readonly name: string },
  place: Place,
): Core {
  const takers = scalarMakersOf(assembler, view)[by];
  const fields = takers.flatMap(({ parameter, types }) =>
    types
      .filter((type) => kinds.some((kind) => kind === scalarKindOfType(assembler.checker, type)))
      .map((type) =>
        assembler.fieldOf({ ...parameter, type, presence: "required" }, (step) => beneath(place, step, true)),
      ),
  );
  const scalars = fields.flatMap(({ shape }) =>
    shape.members.map((member) => ({ ...member, coerce: place.options.coerce ?? false })),
  );
  const builder =
    by === "from"
      ? ({ kind: "call", callee: { ...owner, path: [...owner.path, by] } } as const)
      : ({ kind: "new", callee: owner } as const);
  const isSecret = fields.some((field) => field.shape.isSecret);
  return handTo(builder, asSecret(combine(assembler, scalars), isSecret), extras.name, place, extras);
}
