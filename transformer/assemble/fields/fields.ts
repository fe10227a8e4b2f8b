import { problems } from "../../catalogue/problems.js";
import type { Node } from "../../compiler/syntax.js";
import { directionIn } from "../../model/direction.js";
import { isMangled, wireKeyFor } from "../../model/key-case.js";
import { UNCHECKED, type Field } from "../../model/shapes.js";
import { bindTypeArguments, NO_BINDINGS, type Bindings } from "../../read/bindings.js";
import { areRivals } from "../../read/intrinsics.js";
import { isBlankType, typesIn } from "../../read/types/kinds.js";
import { annotationsOf, type Member } from "../../read/types/properties.js";
import { propertyStep } from "../../read/way.js";
import { readAnnotation, type Annotation, type Wiring } from "../../read/wiring/annotations.js";
import { stillApplies } from "../../read/wiring/retyped.js";
import { isSecretMember } from "../../read/wiring/secrecy.js";
import { asSecret } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { rebound, type Place, type PlaceOf } from "../place.js";
import { asWritten } from "../writing/written-types.js";
import { isLeftOut, leftOutField } from "./directions.js";
import { FieldWiring } from "./field-wiring.js";
import { keySource, withFormerKey } from "./key-sources.js";
import { coercionOf, loosened } from "./looseness.js";
import { reportLostWiring } from "./lost-wiring.js";
import { asPatched } from "./updates.js";

export function assembleField(assembler: Assembler, member: Member, placeOf: PlaceOf): Field {
  const { name, role, presence } = member;
  const mayEnd = presence !== "required" || assembler.checker.view(member.type).kind === "union";
  const at = placeOf(member.isWholeInput ? "" : propertyStep(name), mayEnd);
  const annotation = annotationOf(assembler, member, at);
  const place = rebound(at, member.bindings ?? at.bindings, annotation.queries);
  // TSDoc writes a parameter's as `@param name - text`.
  const documentation =
    (assembler.isForSchema && assembler.checker.documentationOf(member.symbol).replace(/^- (?=.*$)/, "")) || undefined;
  assembler.noteSources(member.declarations);

  const direction = annotation.wiring.length > 0 ? directionIn(annotation.wiring.map((it) => it.name)) : undefined;

  // A value that exists already has its properties under their own names.
  if (assembler.purpose === "is") {
    if (direction === "Ignore")
      return { name, role, presence: "optional", shape: UNCHECKED, source: keySource(name, undefined) };
    const shape = assembler.shapeOf(member.type, place, presence !== "required");
    return { name, role, presence, shape, source: keySource(name, undefined) };
  }
  const { keys, looseNulls, coerce } = place.options;
  const spelling = keys && isRecordKey(assembler, member) ? undefined : keys;
  const ownKey = () => {
    if (direction !== "Ignore" && isMangled(name, spelling))
      assembler.report(problems.mangledKey(name, wireKeyFor(name, spelling)), place.way);
    return keySource(name, spelling);
  };
  const isSecret = isSecretMember(assembler, member);
  reportLostWiring(
    assembler,
    member,
    annotation.wiring.map((it) => it.name),
    place.way,
  );
  const isPlain = annotation.wiring.length === 0 && !isSecret && !member.isWholeInput && !place.isFlattened;
  if (isPlain && assembler.builds && !looseNulls && !coerce) {
    const shape = assembler.shapeOf(member.type, place, presence === "optional");
    if (!coercionOf(shape, place)) return { name, role, presence, source: ownKey(), shape, documentation };
  }

  const wiring = new FieldWiring(assembler, member, annotation.wiring, place, wiringBindings(assembler, member, place));
  const wired = wiring.source();
  const isRenamed = wired && annotation.isKeyLent && role === "property" && !member.isPatched;
  const source = isRenamed
    ? withFormerKey(wired, keySource(name, spelling))
    : (wired ?? (member.isWholeInput ? { kind: "flatten" } : ownKey()));
  if (isLeftOut(assembler, direction)) {
    const field = leftOutField(assembler, member, { name, role, source, direction, documentation }, wiring, place);
    return { ...field, shape: asSecret(field.shape, isSecret) };
  }
  const isFlattened = source.kind === "flatten";
  const hasOwnShare =
    isFlattened &&
    !place.isFlattened &&
    typesIn(assembler, member.type, place).filter((it) => !isBlankType(assembler, it)).length > 1;
  const shape = asSecret(
    wiring.modified(wiring.shape({ ...place, isFlattened, hasOwnShare, loans: member.loans })),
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
    ...wiring.behaviour(shape),
  };
  if (assembler.purpose === "write") {
    const declarations = [member, ...(member.lent ?? [])].flatMap((it) => it.declarations);
    return asWritten(field, { ...member, declarations }, wiring.fillsInOtherThanNull(), place);
  }
  const loose =
    !isFlattened && (looseNulls || coercionOf(shape, place)) ? loosened(assembler, member, field, place) : field;
  return member.isPatched ? asPatched(loose) : loose;
}

/** A member's own wiring, and then what it is lent where it has nothing of the sort. */
function annotationOf(assembler: Assembler, member: Member, { way }: Place): Annotation & { isKeyLent?: boolean } {
  if (!assembler.file.mentions.hasWiring) return { wiring: [], queries: [] };
  const read = (declarations: readonly Node[]): Annotation => {
    const annotations = annotationsOf(assembler.checker, declarations).map((type) => {
      const { wiring, queries } = readAnnotation(assembler, type, way);
      return { wiring: wiring.filter((each) => stillApplies(assembler, each, type, member)), queries };
    });
    const wired = annotations.find(({ wiring }) => wiring.length > 0);
    return { wiring: wired?.wiring ?? [], queries: annotations.flatMap(({ queries }) => queries) };
  };
  const own = read(member.declarations);
  if (!member.lent) return own;
  const [wiring, queries] = [[...own.wiring], [...own.queries]];
  for (const { declarations, names } of member.lent) {
    const lent = read(declarations);
    const isOpen = ({ name }: Wiring) => names.includes(name) && !wiring.some((it) => areRivals(it.name, name));
    wiring.push(...lent.wiring.filter(isOpen));
    queries.push(...lent.queries);
  }
  return { wiring, queries, isKeyLent: wiring.some((it) => it.name === "Key" && !own.wiring.includes(it)) };
}

/** Wiring is read from the declaration, where `Key<string, Name>` may still have the owner's type parameter in it. */
function wiringBindings(assembler: Assembler, { owner, bindings }: Member, place: Place): Bindings {
  const { checker } = assembler;
  if (!owner || !assembler.file.mentions.hasWiring) return bindings ?? NO_BINDINGS;
  const view = checker.view(owner);
  if (view.kind === "structure" && view.isClassOrInterface) return bindTypeArguments(assembler, view, place.bindings);
  const alias = checker.aliasOf(owner);
  const parameters = alias && checker.declarationsOf(alias.symbol)[0]?.typeParameters;
  const types = checker.typesAt([...(parameters ?? [])]);
  return new Map(
    types.flatMap((parameter, i) => {
      const type = alias?.typeArguments[i];
      return type && type !== parameter ? [[parameter, { type, bindings: place.bindings }] as const] : [];
    }),
  );
}

/** The keys of `Record<"day" | "night", T>` are data. Nothing declares them, unless `as` made them from declared ones. */
function isRecordKey({ checker }: Assembler, { declarations, owner }: Member): boolean {
  const view = owner && declarations.length === 0 ? checker.view(owner) : undefined;
  const [mapped] = view?.kind === "structure" && view.symbol ? checker.declarationsOf(view.symbol) : [];
  return view !== undefined && mapped?.nameType === undefined;
}
