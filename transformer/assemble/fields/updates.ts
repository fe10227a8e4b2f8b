import { membersOf, type Field } from "../../model/shapes.js";
import { platformName } from "../../read/intrinsics.js";
import type { Member } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** Whether a mapped type such as `Partial` has made the property optional, or would have. */
function isMadeOptional({ checker }: Assembler, { owner, name, declarations: [declaration] }: Member): boolean {
  if (!owner || !declaration?.name || !checker.propertiesOf(owner).some((it) => it.optional && it.symbol.name === name))
    return false;
  const isDeclaredOptional = /^\s*\?/.test(
    declaration.getSourceFile().text.slice(declaration.name.end, declaration.end),
  );
  return !isDeclaredOptional || platformName(checker, checker.aliasOf(owner)?.symbol) === "Partial";
}

/** A key of a `Patch` has only what was sent. A `Partial` fills in its defaults, which is seldom what is meant. */
export function asUpdated(assembler: Assembler, member: Member, field: Field, place: Place): Field {
  if (!member.isPatched) {
    const wiring = field.default ? "Default" : field.fallback && "Fallback";
    // A constructor's whole argument is no step of the way. It may be a `Partial`, but a whole instance is being made.
    const isInArgument = place.way.before?.step === "";
    if (wiring && !isInArgument && isMadeOptional(assembler, member))
      assembler.checkLater({ kind: "partialDefault", name: field.name, wiring }, place.way);
    return field;
  }
  const isNullable = membersOf(field.shape).some((it) => it.kind === "literal" && it.value === null);
  const emptyIsNull = isNullable && field.blanks?.includes("");
  const blanks = emptyIsNull ? field.blanks?.filter((blank) => blank !== "") : field.blanks;
  return { ...field, default: undefined, missingIsNull: false, isPatched: true, blanks, emptyIsNull };
}
