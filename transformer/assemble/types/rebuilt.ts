import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import type { Member } from "../../model/shapes.js";
import type { Rebuilt } from "../../read/types/rebuilt.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { applyTags } from "./tags.js";

/** Reads one member of a type, and puts back the tags that a utility such as `ReadonlyDeep` took from it. */
export function assembleRebuilt(assembler: Assembler, type: Type, place: Place, rebuilt: Rebuilt): readonly Member[] {
  const { tags = [], isUnclear = false, inside } = rebuilt.members?.get(type) ?? {};
  const read = (at: Place) => assembler.alternativesOf(type, { ...at, rebuilt: inside });
  if (!isUnclear) return applyTags(assembler, tags, place, read);
  if (tags[0] && assembler.purpose !== "write")
    assembler.report(problems.unclearConstraint(tags[0].name), place.typePath);
  return read(place);
}
