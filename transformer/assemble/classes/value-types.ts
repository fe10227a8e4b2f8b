import type { ObjectView } from "../../compiler/checker.js";
import type { Construction } from "../../model/construction.js";
import { membersOf, type Reference, type Shape } from "../../model/shapes.js";
import type { FromScalar } from "../../plan/classes/plan.js";
import { scalarMakersOf } from "../../read/classes/scalar-facts.js";
import { alternative, combine, handTo } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { beneath, type Place } from "../place.js";

/** An instance as it is, or one that is made from a scalar. */
export function assembleValueType(
  assembler: Assembler,
  view: ObjectView,
  { by }: FromScalar,
  owner: Reference,
  extras: Construction & { readonly name: string },
  place: Place,
): Shape[] {
  const takers = scalarMakersOf(assembler, view)[by];
  const fields = takers.flatMap(({ parameter, types }) =>
    types.map((type) =>
      assembler.fieldOf({ ...parameter, type, presence: "required" }, (step) => beneath(place, step, true)),
    ),
  );
  const scalars = fields.flatMap(({ shape }) => membersOf(shape).flatMap((member) => alternative(member, place)));
  const builder =
    by === "from"
      ? ({ kind: "call", callee: { ...owner, path: [...owner.path, by] } } as const)
      : ({ kind: "new", callee: owner } as const);
  const isSecret = fields.some((field) => field.isSecret);
  return [
    { kind: "instance", name: extras.name, class: owner },
    handTo(builder, combine(assembler, scalars), extras.name, place, { ...extras, isSecret }),
  ];
}
