import { problems } from "../../catalogue/problems.js";
import { takesBlank, takesEmptyList } from "../../model/blanks.js";
import { isList, scalarKindOf, takes } from "../../model/input-kinds.js";
import { membersOf, type Field, type Literal, type Shape } from "../../model/shapes.js";
import type { Member } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { isUpdate } from "./updates.js";

const has = (shape: Shape, value: Literal) =>
  membersOf(shape).some((it) => it.kind === "literal" && it.value === value);

/** What `looseNulls` and `coerce` make of a missing key, of `null` and of empty text. */
export function loosened(assembler: Assembler, member: Member, strict: Field, place: Place): Field {
  const { coerce } = place.options;
  const field = coerce === "form" ? asControl(assembler, member, strict, place) : strict;
  const members = membersOf(field.shape);
  const isNullable = has(field.shape, null);
  const mayBeAbsent = field.presence === "optional" || field.default !== undefined || has(field.shape, undefined);
  const takesNull = members.some((it) => !isList(it) && takes(it, "null"));
  const isEmptyList = coerce === "form" && members.some((it) => isList(it) && takesEmptyList(it));
  const blankFits = !coerce || !(mayBeAbsent || isNullable) || isEmptyList || takesBlank(field.shape);
  const blanks: (null | "")[] = [];
  if (mayBeAbsent && !takesNull) blanks.push(null);
  if (blankFits !== true) blanks.push("");
  return { ...field, blanks, mayTakeBlank: blankFits === "unknown", missingIsNull: isNullable && !mayBeAbsent };
}

/** A browser sends nothing for a box that is not ticked, and so nothing for a group of such boxes. */
function asControl(assembler: Assembler, member: Member, field: Field, place: Place): Field {
  const { shape, presence, default: preset, fallback } = field;
  const members = membersOf(shape);
  const isBox =
    members.every((it) => scalarKindOf(it) === "boolean") && members.some((it) => it.kind !== "literal" || !it.value);
  const supplied = preset ?? fallback;
  const isTrueIfMissing = supplied
    ? supplied.kind !== "data" || supplied.data === true
    : member.declarations.some(({ initializer }) => initializer && initializer.getText() !== "false");
  if (isBox && isTrueIfMissing && !isUpdate(assembler, member, place))
    assembler.report(problems.stickyCheckbox(), place.way);
  if (presence !== "required" || supplied) return field;
  if (isBox) return { ...field, default: { kind: "data", data: false } };
  // A class may take a bare value too.
  const [object, ...others] = members.filter(({ kind }) => kind !== "converted");
  return object?.kind === "object" && others.length === 0 && !field.isLazy ? { ...field, isFormGroup: true } : field;
}
