import { problems } from "../../catalogue/problems.js";
import type { WiringName } from "../../read/intrinsics.js";
import type { Reader } from "../../read/reader.js";
import { annotationsOf, type Member } from "../../read/types/properties.js";
import type { Way } from "../../read/way.js";
import { buriedWiringIn } from "../../read/wiring/annotations.js";
import { overriddenWiringOf } from "../../read/wiring/overridden.js";
import { unlinkedWiringOf } from "../../read/wiring/unlinked.js";

/** Warns of wiring that a property's type leads to, and that is not among what it `has`. */
export function reportLostWiring(reader: Reader, member: Member, has: readonly WiringName[], way: Way): void {
  if (!reader.file.mentions.hasWiring) return;
  const unlinked = unlinkedWiringOf(reader, member);
  if (unlinked) reader.report(problems.unlinkedWiring(unlinked.wiring, unlinked.name), way);
  const overridden = overriddenWiringOf(reader, member, has);
  if (overridden.length > 0) reader.report(problems.overriddenWiring(overridden), way);
  if (has.includes("Via") || has.includes("KeyedBy")) return;
  for (const annotation of annotationsOf(reader.checker, member.declarations))
    for (const { name, index } of buriedWiringIn(reader, annotation))
      reader.report(problems.buriedWiring(name, index), way);
}
