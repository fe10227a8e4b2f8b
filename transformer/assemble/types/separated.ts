import { problems } from "../../catalogue/problems.js";
import { describe } from "../../model/describe.js";
import { isNullish, separatorOf, type Core } from "../../model/shapes.js";
import type { BoundTag } from "../../read/types/inherited-tags.js";
import type { Alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** Reads a list under the separator among `tags`, if there is one. */
export function readSeparated(
  assembler: Assembler,
  tags: readonly BoundTag[],
  place: Place,
  read: (place: Place) => readonly Alternative[],
): readonly Alternative[] {
  const own = assembler.purpose === "is" ? [] : tags.filter(({ name }) => name === "SeparatedBy");
  if (own.length === 0) return read(place);
  const views = own.flatMap((tag) => tag.typeArguments.map((argument) => assembler.view(argument, tag)));
  const [separator, ...others] = new Set(views.map((view) => (view.kind === "literal" ? view.value : undefined)));
  if (typeof separator !== "string" || separator === "" || others.length > 0) {
    assembler.report(
      problems.badArgument("Separated", "is empty, or is not one literal", '"," or the like'),
      place.way,
    );
    return [];
  }
  const alternatives = read({ ...place, options: { ...place.options, separator } });
  for (const shape of alternatives.flatMap(withoutRefiners)) {
    if (isNullish(shape) || shape.kind === "serialized") continue;
    if (separatorOf(shape) === undefined) assembler.report(problems.separatedNoList(describe(shape)), place.way);
    else if (assembler.builds) assembler.checkLater({ kind: "separatedList", list: shape }, place.way);
  }
  return alternatives;
}

function withoutRefiners({ core }: Alternative): Core[] {
  return core.kind === "converted" && core.keepsType ? core.inner.members.flatMap(withoutRefiners) : [core];
}
