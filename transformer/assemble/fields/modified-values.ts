import type { Type } from "../../checker/checker.js";
import type { Value } from "../../model/shapes.js";
import { modifiersAt, reportRefused } from "../../read/modifiers/resolver.js";
import type { Trail } from "../../read/modifiers/trail.js";
import { asSecret } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { FieldModifiers } from "./field-modifiers.js";

/** An item, an entry or the root, under the modifiers that are written for it. */
export function assembleModified(assembler: Assembler, type: Type, trail: Trail, outer: Place): Value {
  const { modifiers, parts, isSecret, refused } = modifiersAt(assembler, trail, type);
  reportRefused(assembler, refused, outer.typePath);
  const place = { ...outer, trail: parts };
  if (assembler.purpose === "is") return asSecret(assembler.shapeOf(type, place), isSecret);
  const subject = { name: "", type, declarations: [], role: "property", presence: "required" } as const;
  const applied = new FieldModifiers(assembler, subject, modifiers, place);
  return asSecret(applied.modified(applied.shape(place)), isSecret);
}
