import { problems } from "../../catalogue/problems.js";
import { directionIn, isWritten } from "../../model/direction.js";
import { isMangled, wireKeyFor } from "../../model/key-case.js";
import { UNCHECKED, type Field } from "../../model/shapes.js";
import { isBlankType, typesIn } from "../../read/types/kinds.js";
import { annotationsOf, type DeclaredProperty } from "../../read/types/properties.js";
import { propertyStep } from "../../read/type-path.js";
import { hasSecretPart, isListedProperty, modifiersOf, reportRefused } from "../../read/modifiers/resolver.js";
import { queriesIn } from "../../read/types/queries.js";
import { rebuiltAtProperty } from "../../read/types/rebuilt.js";
import { asSecret } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { rebound, type Place, type PlaceOf } from "../place.js";
import { asWritten } from "../writing/written-types.js";
import { isLeftOut, leftOutField } from "./directions.js";
import { withoutNeededReadOnly } from "./documented-fields.js";
import { FieldModifiers } from "./field-modifiers.js";
import { keySource, withFormerKey } from "./key-sources.js";
import { coercionOf, loosened } from "./looseness.js";
import { asPatched, isNeededInWhole, isUpdate } from "./updates.js";

export function assembleField(assembler: Assembler, member: DeclaredProperty, placeOf: PlaceOf): Field {
  const { name, role, presence } = member;
  const mayEnd = presence !== "required" || assembler.checker.view(member.type).kind === "union";
  const at = placeOf(member.isWholeInput ? "" : propertyStep(name), mayEnd);
  const resolved = modifiersOf(assembler, member, at, at.options.docTags);
  const { parts, refused, isSecret } = resolved;
  const modifiers = withoutNeededReadOnly(assembler, member, resolved.modifiers, at);
  const declarations = member.inherited
    ? [member, ...member.inherited].flatMap((it) => it.declarations)
    : member.declarations;
  const queries = assembler.file.mentions.hasModifiers
    ? queriesIn(assembler, annotationsOf(assembler.checker, declarations))
    : undefined;
  const rebuilt = rebuiltAtProperty(assembler, member);
  const place = rebound(
    parts === at.trail && !rebuilt ? at : { ...at, trail: parts, rebuilt },
    member.bindings ?? at.bindings,
    queries,
  );
  // An update fills in nothing, so there it does not matter what a `Fallback` would mean.
  if (refused.length > 0)
    reportRefused(
      assembler,
      refused.filter(({ name }) => name !== "Fallback" || !isUpdate(assembler, member, place, ["indexed"])),
      place.typePath,
    );
  // TSDoc writes a parameter's as `@param name - text`.
  const documentation =
    (assembler.isForSchema && assembler.checker.documentationOf(member.symbol).replace(/^- (?=.*$)/, "")) || undefined;
  assembler.noteSources(member.declarations);

  const direction = modifiers.length > 0 ? directionIn(modifiers.map((it) => it.name)) : undefined;

  // A value that exists already has its properties under their own names.
  if (assembler.purpose === "is") {
    if (direction === "Ignore")
      return { name, role, presence: "optional", shape: UNCHECKED, source: keySource(name, undefined) };
    const shape = assembler.shapeOf(member.type, place, presence !== "required");
    return { name, role, presence, shape, source: keySource(name, undefined) };
  }
  const { keys, looseNulls, coerce } = place.options;
  const origin = keys && originOfName(assembler, member, at);
  const spelling = origin === "record" ? undefined : keys;
  const ownKey = () => {
    if (direction !== "Ignore" && isMangled(name, spelling))
      assembler.report(problems.mangledKey(name, wireKeyFor(name, spelling)), place.typePath);
    const source = keySource(name, spelling);
    if (origin !== "copied" || wireKeyFor(name, spelling) === name) return source;
    // Stored data has such a name as it is. So both keys are read, and the user says which is written.
    if (assembler.purpose !== "write") return withFormerKey(source, keySource(name, undefined));
    if (isWritten(direction)) assembler.report(problems.listedKey(name, wireKeyFor(name, spelling)), place.typePath);
    return keySource(name, undefined);
  };
  const isPlain = modifiers.length === 0 && !isSecret && !member.isWholeInput && !place.isFlattened;
  if (isPlain && assembler.builds && !looseNulls && !coerce) {
    const shape = assembler.shapeOf(member.type, place, presence === "optional");
    if (!coercionOf(shape, place)) return { name, role, presence, source: ownKey(), shape, documentation };
  }

  const applied = new FieldModifiers(assembler, member, modifiers, place);
  const stated = applied.source();
  // Stored data may be from before the property took this `Key` from another declaration.
  const key = modifiers.find((it) => it.name === "Key");
  const isRenamed =
    stated && (key?.isInherited ? role === "property" && !member.isPatched : key?.ways.some((it) => it !== "mapped"));
  const source = isRenamed
    ? withFormerKey(stated, keySource(name, spelling))
    : (stated ?? (member.isWholeInput ? { kind: "flatten" } : ownKey()));
  if (isLeftOut(assembler, direction)) {
    const field = leftOutField(assembler, member, { name, role, source, direction, documentation }, applied, place);
    return { ...field, shape: asSecret(field.shape, isSecret || hasSecretPart(parts)) };
  }
  const isFlattened = source.kind === "flatten";
  const hasOwnShare =
    isFlattened &&
    !place.isFlattened &&
    typesIn(assembler, member.type, place).filter((it) => !isBlankType(assembler, it)).length > 1;
  // `APP_DB__URL` has its prefix once.
  const isNested = coerce === "env" && !isFlattened && typeof keys === "object";
  const options = isNested ? { ...place.options, keys: keys.case } : place.options;
  const shape = asSecret(
    applied.modified(
      applied.shape({ ...place, options, isFlattened, hasOwnShare, inheritedByKey: member.inheritedByKey }),
    ),
    isSecret,
  );
  const field: Field = {
    name,
    role,
    presence,
    source,
    shape,
    documentation,
    direction,
    ...applied.behaviour(shape),
  };
  if (assembler.purpose === "write")
    return asWritten(field, { ...member, declarations }, applied.fillsInOtherThanNull(), place);
  if (member.isPatched && isFlattened) assembler.checkLater({ kind: "patchedGroup", field }, place.typePath);
  const isNeeded = member.isPatched && isNeededInWhole(assembler, member, modifiers);
  const loose =
    !isFlattened && (looseNulls || coercionOf(shape, place))
      ? loosened(assembler, member, field, place, isNeeded)
      : field;
  return member.isPatched ? asPatched(loose) : loose;
}

/**
 * The keys of `Record<"day" | "night", T>` are data, which `keys` leaves alone. Nothing declares those of
 * `{ [K in Exclude<keyof User, "id">]: User[K] }` either, but they are copied from declared ones.
 */
function originOfName(assembler: Assembler, member: DeclaredProperty, place: Place): "declared" | "copied" | "record" {
  const { checker } = assembler;
  const view = member.owner && member.declarations.length === 0 ? checker.view(member.owner) : undefined;
  const [mapped] = view?.kind === "structure" && view.symbol ? checker.declarationsOf(view.symbol) : [];
  if (view === undefined || mapped?.nameType !== undefined) return "declared";
  return isListedProperty(assembler, member, place) ? "copied" : "record";
}
