import { problems } from "../../catalogue/problems.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

export function reportUnnamed(
  assembler: Assembler,
  members: readonly DeclaredProperty[],
  owner: string,
  place: Place,
): void {
  if (members.some(({ isDestructured }) => isDestructured))
    assembler.report(problems.unnamedParameter(owner), place.typePath);
}
