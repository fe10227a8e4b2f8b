import { isRead, isWritten, type Direction } from "../../model/direction.js";
import { UNCHECKED, type Field } from "../../model/shapes.js";
import { mayBeUndefined } from "../../read/types/kinds.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import type { FieldModifiers } from "./field-modifiers.js";

/** Whether a property that goes this way is none of the call's business. */
export function isLeftOut({ purpose }: Assembler, direction: Direction | undefined): boolean {
  return !(purpose === "write" ? isWritten(direction) : isRead(direction));
}

/** Only a schema looks at its type. On the way in, nothing but a `Default` or its class can give it a value. */
export function leftOutField(
  assembler: Assembler,
  member: DeclaredProperty,
  known: Pick<Field, "name" | "role" | "source" | "direction" | "documentation">,
  applied: FieldModifiers,
  place: Place,
): Field {
  const { purpose, builds } = assembler;
  const isShown = purpose === "describe" && known.direction === "OutputOnly";
  // A flattened object's keys are known only from its type.
  const isTyped = isShown || (purpose === "map" && known.direction === "OutputOnly" && known.source.kind === "flatten");
  const shape = isTyped ? applied.shape({ ...place, isFlattened: known.source.kind === "flatten" }) : UNCHECKED;
  const supplied = applied.behaviour(UNCHECKED).default ?? applied.modified(UNCHECKED).fallback;
  const isNeeded = member.presence === "required" && !supplied && !mayBeUndefined(assembler.checker, member.type);
  if (assembler.isSampling && isNeeded && known.direction === "OutputOnly")
    return { ...known, direction: undefined, presence: "required", shape: applied.shape(place) };
  if (builds && known.direction && isNeeded)
    assembler.checkLater({ kind: "unreadProperty", name: known.name, direction: known.direction }, place.typePath);
  return { ...known, presence: "optional", shape, default: supplied };
}
