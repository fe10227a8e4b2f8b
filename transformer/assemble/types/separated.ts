import { problems } from "../../catalogue/problems.js";
import { describe } from "../../model/describe.js";
import { isNullish, separatorOf, type Core, type Member } from "../../model/shapes.js";
import type { BoundTag } from "../../read/types/inherited-tags.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** Reads a list under the separator among `tags`, if there is one. */
export function readSeparated(
  assembler: Assembler,
  tags: readonly BoundTag[],
  place: Place,
  read: (place: Place) => readonly Member[],
): readonly Member[] {
  const own = assembler.purpose === "is" ? [] : tags.filter(({ name }) => name === "SeparatedBy");
  if (own.length === 0) return read(place);
  const views = own.flatMap((tag) => tag.typeArguments.map((argument) => assembler.view(argument, tag)));
  const [separator, ...others] = new Set(views.map((view) => (view.kind === "literal" ? view.value : undefined)));
  if (typeof separator !== "string" || separator === "" || others.length > 0) {
    assembler.report(
      problems.badArgument("Separated", "is empty, or is not one literal", '"," or the like'),
      place.typePath,
    );
    return [];
  }
  const alternatives = read({ ...place, options: { ...place.options, separator } });
  for (const shape of alternatives.flatMap(withoutRefiners)) {
    if (isNullish(shape) || shape.kind === "serialized") continue;
    if (separatorOf(shape) === undefined) assembler.report(problems.separatedNoList(describe(shape)), place.typePath);
    else if (assembler.builds) assembler.checkLater({ kind: "separatedList", list: shape }, place.typePath);
  }
  return alternatives;
}

function withoutRefiners({ core }: Member): Core[] {
  return core.kind === "converted" && core.keepsType ? core.inner.members.flatMap(withoutRefiners) : [core];
}
