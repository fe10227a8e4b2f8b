import { problems } from "../../catalogue/problems.js";
import { takesBlank, takesEmptyList } from "../../model/blanks.js";
import { isList, scalarKindOf, takes } from "../../model/input-kinds.js";
import { coresOf, hasLiteral, type Coercion, type Field, type Member, type Value } from "../../model/shapes.js";
import { objectIn } from "../../model/wire-keys.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { isUpdate } from "./updates.js";

/** That of the object, or of a `With` on the property's own type, as in `(number & With<{ coerce: true }>) | null`. */
export function coercionOf({ members }: Value, { options }: Place): Coercion {
  return options.coerce || members.find((it) => it.coerce && !objectIn(it))?.coerce || false;
}

/** What `looseNulls` and `coerce` make of a missing key, of `null` and of empty text. */
export function loosened(
  assembler: Assembler,
  member: DeclaredProperty,
  strict: Field,
  place: Place,
  isNeededInWhole = false,
): Field {
  const coerce = coercionOf(strict.shape, place);
  const own = isNeededInWhole ? { ...strict, shape: withoutPreparedAbsence(strict.shape) } : strict;
  const field = asGroup(coerce === "form" ? asControl(assembler, member, own, place) : own, coerce);
  const members = field.shape.members;
  const isNullable = hasLiteral(field.shape, null);
  const mayBeAbsent =
    field.presence === "optional" || field.default !== undefined || hasLiteral(field.shape, undefined);
  const takesNull = members.some((it) => !isList(it) && takes(it, "null"));
  const isEmptyList = coerce === "form" && members.some((it) => isList(it) && takesEmptyList(it));
  // In a `Patch`, a blank for a key that the whole type needs is a wrong value, and no "leave it as it is".
  const mayBeBlank = isNullable || (mayBeAbsent && !(member.isPatched && isNeededInWhole));
  const blankFits = !coerce || !mayBeBlank || isEmptyList || takesBlank(field.shape);
  const blanks: (null | "")[] = [];
  if (mayBeAbsent && !takesNull) blanks.push(null);
  if (blankFits !== true) blanks.push("");
  const mayBeBlankGroup =
    coerce === "form" &&
    blankFits === false &&
    members.some((it) => objectIn(it) && !objectIn(it)?.isRecord) &&
    !isUpdate(assembler, member, place);
  return {
    ...field,
    blanks,
    mayBeBlankGroup,
    mayTakeBlank: blankFits === "unknown",
    missingIsNull: isNullable && !mayBeAbsent,
  };
}

/** `Patch<{ age: Int & Preprocess<F> }>` lets the key be missing. A blank that has been through `F` is still wrong. */
function withoutPreparedAbsence(value: Value): Value {
  if (!coresOf(value).some(({ kind }) => kind === "prepared")) return value;
  const members = value.members.map((member): Member => {
    const { core } = member;
    if (core.kind !== "prepared" || core.step.kind !== "call") return member;
    const present = core.inner.members.filter((it) => it.core.kind !== "literal" || it.core.value !== undefined);
    return { ...member, core: { ...core, inner: withoutPreparedAbsence({ ...core.inner, members: present }) } };
  });
  return { ...value, members };
}

/** A browser sends nothing for a box that is not ticked. */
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
  return isBox && presence === "required" && !supplied ? { ...field, default: { kind: "data", data: false } } : field;
}

/** Flat input has no key for a record with no entries, nor for a group of boxes or variables of which none is set. */
function asGroup(field: Field, coerce: Coercion): Field {
  const { shape, presence, default: preset, isLazy } = field;
  // A class may take a bare value too.
  const [only, ...others] = shape.members.filter(({ core }) => core.kind !== "converted");
  if (!coerce || !only || others.length > 0 || presence !== "required" || preset || shape.fallback || isLazy)
    return field;
  const { core } = only;
  const isRecord = core.kind === "map" || (core.kind === "object" && core.isRecord === true);
  const isGroup = isRecord ? takesEmptyList(only) : core.kind === "object" && (coerce === "form" || coerce === "env");
  return isGroup ? { ...field, isFormGroup: true } : field;
}
