import { problems } from "../../catalogue/problems.js";
import { takesBlank, takesEmptyList } from "../../model/blanks.js";
import { isList, scalarKindOf, takes } from "../../model/input-kinds.js";
import { coresOf, hasLiteral, type Field, type Value } from "../../model/shapes.js";
import { objectIn } from "../../model/wire-keys.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { isUpdate } from "./updates.js";

/** That of the object, or of a `With` on the property's own type, as in `(number & With<{ coerce: true }>) | null`. */
export function coercionOf({ members }: Value, { options }: Place): boolean | "form" {
  return options.coerce || members.find((it) => it.coerce && !objectIn(it))?.coerce || false;
}

/** What `looseNulls` and `coerce` make of a missing key, of `null` and of empty text. */
export function loosened(assembler: Assembler, member: DeclaredProperty, strict: Field, place: Place): Field {
  const coerce = coercionOf(strict.shape, place);
  const field = coerce === "form" ? asControl(assembler, member, strict, place) : strict;
  const members = field.shape.members;
  const isNullable = hasLiteral(field.shape, null);
  const mayBeAbsent =
    field.presence === "optional" || field.default !== undefined || hasLiteral(field.shape, undefined);
  const takesNull = members.some((it) => !isList(it) && takes(it, "null"));
  const isEmptyList = coerce === "form" && members.some((it) => isList(it) && takesEmptyList(it));
  const blankFits = !coerce || !(mayBeAbsent || isNullable) || isEmptyList || takesBlank(field.shape);
  const blanks: (null | "")[] = [];
  if (mayBeAbsent && !takesNull) blanks.push(null);
  if (blankFits !== true) blanks.push("");
  return { ...field, blanks, mayTakeBlank: blankFits === "unknown", missingIsNull: isNullable && !mayBeAbsent };
}

/** A browser sends nothing for a box that is not ticked, and so nothing for a group of such boxes. */
function asControl(assembler: Assembler, member: DeclaredProperty, field: Field, place: Place): Field {
  const { shape, presence, default: preset } = field;
  const members = coresOf(shape);
  const isBox =
    members.every((it) => scalarKindOf(it) === "boolean") && members.some((it) => it.kind !== "literal" || !it.value);
  const supplied = preset ?? shape.fallback;
  const isTrueIfMissing = supplied
    ? supplied.kind !== "data" || supplied.data === true
    : member.declarations.some(({ initializer }) => initializer && initializer.getText() !== "false");
  if (isBox && isTrueIfMissing && !isUpdate(assembler, member, place))
    assembler.report(problems.stickyCheckbox(), place.typePath);
  if (presence !== "required" || supplied) return field;
  if (isBox) return { ...field, default: { kind: "data", data: false } };
  // A class may take a bare value too.
  const [object, ...others] = members.filter(({ kind }) => kind !== "converted");
  return object?.kind === "object" && others.length === 0 && !field.isLazy ? { ...field, isFormGroup: true } : field;
}
