import type { Type } from "../../checker/checker.js";
import { hasLiteral, type Field } from "../../model/shapes.js";
import { NO_BINDINGS, resolve } from "../../read/bindings.js";
import type { Derivation } from "../../read/modifiers/table.js";
import { mappingOf, originsOf } from "../../read/types/derivation.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import type { DeclaredProperty } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";

/** Whether the property is optional by way of a mapped type such as `Partial`, which says "only what was sent". */
function isMadeOptional(
  { checker }: Assembler,
  { owner, name, declarations }: Omit<DeclaredProperty, "symbol">,
): boolean {
  const isOptionalIn = (type: Type) => checker.propertiesOf(type).some((it) => it.optional && it.symbol.name === name);
  const [declaration] = declarations;
  if (!owner || !isOptionalIn(owner)) return false;
  const addsMark = (type: Type) => /^\+?\??$/.test(mappingOf(checker, type)?.questionToken?.getText() ?? "-");
  // A mapped type that lists or renames its keys leaves them no declarations.
  if (!declaration?.name) return originsOf(checker, owner).some((it) => addsMark(it) && isOptionalIn(it));
  if (!/^\s*\?/.test(declaration.getSourceFile().text.slice(declaration.name.end, declaration.end))) return true;
  const hasIt = (type: Type) =>
    checker
      .propertiesOf(type)
      .some((it) => it.symbol.name === name && checker.declarationsOf(it.symbol).includes(declaration));
  return originsOf(checker, owner).some((type) => addsMark(type) && hasIt(type));
}

/** Whether nothing may be filled in for a key, as that would reset what is stored. */
export function isUpdate(
  assembler: Assembler,
  member: Omit<DeclaredProperty, "symbol">,
  { typePath }: Place,
  ways: readonly Derivation[] = [],
): boolean {
  // `role?: User["role"]` is how an update is written by hand.
  if (member.presence === "optional" && member.role === "property" && ways.includes("indexed")) return true;
  // A constructor's whole argument is no step of the way. It may be a `Partial`, but a whole instance is being made.
  return member.isPatched === true || (typePath.before?.step !== "" && isMadeOptional(assembler, member));
}

/** Whether the `T` of a `Patch<T>` cannot do without a property. */
export function isNeededInWhole(
  assembler: Assembler,
  { owner, name, declarations, bindings = NO_BINDINGS }: DeclaredProperty,
  modifiers: readonly { readonly name: string }[],
): boolean {
  if (modifiers.some((it) => it.name === "Default") || declarations.some((it) => it.initializer)) return false;
  const { checker } = assembler;
  // `Omit<Patch<User>, "id">` has the tag, and the part of `Patch<User>` itself has `User` for its argument.
  const tag = owner && tagsIn(assembler, { type: owner, bindings }).find((it) => it.name === "PatchOf");
  const [subject] = (tag ?? (owner && checker.aliasOf(owner)))?.typeArguments ?? [];
  const whole = subject && resolve(checker, { type: subject, bindings: tag?.bindings ?? bindings }).type;
  const property = whole && checker.propertiesOf(whole).find((it) => it.symbol.name === name);
  if (!property) return false;
  const view = checker.view(property.type);
  const views = view.kind === "union" ? view.members.map((it) => checker.view(it)) : [view];
  return !property.optional && !views.some((it) => it.kind === "literal" && it.value === undefined);
}

/** In a `Patch`, empty text clears a nullable key. */
export function asPatched(field: Field): Field {
  const isNullable = hasLiteral(field.shape, null);
  if (!isNullable || !field.blanks?.includes("")) return field;
  return { ...field, blanks: field.blanks.filter((blank) => blank !== ""), emptyIsNull: true };
}
