import type { Type } from "../checker/checker.js";
import type { Member, Value } from "../model/shapes.js";
import type { Reader } from "../read/reader.js";
import { hasSecretPart, refuseAll } from "../read/modifiers/resolver.js";
import { holdsSecret, mayHaveSecrets } from "../read/modifiers/secrecy.js";
import { asSecret } from "./alternatives.js";
import type { Place } from "./place.js";

/** A function gets all of a `Secret<string>[]` at once, and what it says of it could show any item. */
export function concealingParts(value: Value, { trail }: Place): Value {
  const isWhole = ({ core }: Member) =>
    ["converted", "serialized", "parameter"].includes(core.kind) ||
    (core.kind === "object" && core.builder?.kind === "call");
  return trail ? asSecret(value, value.members.some(isWhole) && hasSecretPart(trail)) : value;
}

/** Notes, on each shape that a function turns into `type` or makes of it, whether that type has a secret. */
export function markStandIns(
  reader: Reader,
  members: readonly Member[],
  type: Type,
  { trail, typePath, options }: Pick<Place, "trail" | "typePath" | "options">,
): void {
  if (!mayHaveSecrets(reader, options.docTags) && !trail) return;
  for (const { core: shape } of members) {
    const isStandIn =
      shape.kind === "serialized" ||
      (shape.kind === "converted" && !shape.keepsType) ||
      (shape.kind === "object" && shape.builder?.kind === "call");
    if (!isStandIn) continue;
    // A member of a union has been judged by its own type.
    shape.standsForSecret ??= hasSecretPart(trail) || holdsSecret(reader, type, options.docTags);
    // The function has the parts of `Page<Link>` to itself. A class takes those of its arguments that it is made from.
    const isClass =
      shape.kind === "converted"
        ? shape.builder.kind === "new"
        : shape.kind === "serialized" && shape.writer.kind === "property";
    if (trail && !isClass && !["union", "intersection"].includes(reader.checker.view(type).kind))
      refuseAll(
        reader,
        trail.within.filter((it) => it.ways.length === 0 || it.name === "Via"),
        "converted",
        typePath,
      );
  }
}
