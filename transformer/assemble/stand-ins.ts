import type { Type } from "../compiler/checker.js";
import type { Member } from "../model/shapes.js";
import type { Reader } from "../read/reader.js";
import { holdsSecret } from "../read/wiring/secrecy.js";

/** Notes, on each shape that a function turns into `type` or makes of it, whether that type has a secret. */
export function markStandIns(reader: Reader, members: readonly Member[], type: Type): void {
  if (!reader.file.mentions.hasSecret) return;
  for (const { core: shape } of members) {
    const isStandIn =
      shape.kind === "serialized" ||
      (shape.kind === "converted" && !shape.keepsType) ||
      (shape.kind === "object" && shape.builder?.kind === "call");
    // A member of a union has been judged by its own type.
    if (isStandIn) shape.standsForSecret ??= holdsSecret(reader, type);
  }
}
