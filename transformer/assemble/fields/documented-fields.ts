import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import { fits } from "../../model/fits.js";
import { scalarKindOf } from "../../model/input-kinds.js";
import { coresOf, isContainer, type Annotations, type Field, type Value } from "../../model/shapes.js";
import { constantOfType, dataOf } from "../../read/calls/constants.js";
import { rootAnnotations } from "../../read/calls/inference.js";
import { descriptionsBehind } from "../../read/docs/descriptions.js";
import { docCommentOf } from "../../read/docs/doc-comments.js";
import { commentsBehind, trailOf, trailOfMember, type DocTrail } from "../../read/docs/doc-trail.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import { typesIn } from "../../read/types/kinds.js";
import { annotationsOf, type DeclaredProperty } from "../../read/types/properties.js";
import type { Modifier } from "../../read/modifiers/found.js";
import { holdsSecret } from "../../read/modifiers/secrecy.js";
import type { Assembler } from "../assembler.js";
import type { Place, PlaceOf } from "../place.js";
import { reportItemTags } from "../types/doc-constraints.js";
import { loosened } from "./looseness.js";

/** Tags stand outside a type, so a `With` on the type has to be looked at early. */
function readsDocTags(assembler: Assembler, type: Type, place: Place): boolean {
  // On the way back nothing is checked.
  if (assembler.purpose === "write" && !assembler.isForSchema) return false;
  let reads = Boolean(place.options.docTags);
  for (const part of typesIn(assembler, type, place)) {
    if (assembler.checker.view(part).kind !== "intersection") continue;
    for (const { name, typeArguments, bindings } of tagsIn(assembler, { type: part, bindings: place.bindings })) {
      const options =
        name === "With" ? constantOfType(assembler.checker, typeArguments[0] as Type, bindings) : undefined;
      const own = options?.kind === "record" ? options.entries.get("docTags") : undefined;
      if (own) reads = Boolean(dataOf(own)?.data);
    }
  }
  return reads;
}

export function docsOfRoot(assembler: Assembler, type: Type, place: Place): DocTrail | undefined {
  if (!readsDocTags(assembler, type, place)) return undefined;
  const node = rootAnnotations(assembler.call).find((it) => assembler.checker.typeFromAnnotation(it) === type);
  return node && trailOf(assembler, [], { node, scope: new Map() });
}

/** For `schema<Slug>()`, the comment of `Slug`. */
export function withRootDescription(assembler: Assembler, shape: Value): Value {
  if (!assembler.isForSchema || shape.documentation !== undefined) return shape;
  const { whole } = descriptionsBehind(assembler, assembler.call.typeArguments ?? []);
  return whole === undefined ? shape : { ...shape, documentation: whole };
}

export function docsOfMember(
  assembler: Assembler,
  type: Type,
  declarations: readonly Node[],
  place: Place,
): DocTrail | undefined {
  return readsDocTags(assembler, type, place) ? trailOfMember(assembler, declarations, place.outerDocs) : undefined;
}

/** A required `@readOnly` property is as likely in a response that is being read, and no value could do without it. */
export function withoutNeededReadOnly(
  assembler: Assembler,
  member: DeclaredProperty,
  modifiers: readonly Modifier[],
  { typePath }: Place,
): readonly Modifier[] {
  const tag = modifiers.find(({ name, isDocTag }) => isDocTag && name === "OutputOnly");
  if (!tag || member.presence !== "required" || modifiers.some(({ name }) => name === "Default")) return modifiers;
  if (assembler.purpose === "map") assembler.report(problems.neededReadOnly(), typePath);
  return modifiers.filter((it) => it !== tag);
}

/** A generator makes a key with a default a required property, so the input may lack what the type needs. */
function withDocumentedDefault(assembler: Assembler, member: DeclaredProperty, field: Field, place: Place): Field {
  const stated = member.declarations.map((it) => docCommentOf(it).annotations.default).find((it) => it !== undefined);
  const isNeeded = field.presence === "required" && !field.default && !field.shape.fallback && !field.direction;
  if (stated === undefined || !isNeeded) return field;
  // A container is filled later, so of its values only the empty list can be judged now.
  const isEmptyList = Array.isArray(stated) && stated.length === 0;
  const takers = field.shape.members.filter((it) => (isEmptyList ? it.core.kind === "array" : scalarKindOf(it)));
  // openapi-typescript writes text without its quotes.
  const readings = typeof stated === "object" ? [stated] : [stated, String(stated)];
  const data = readings.find((reading) => takers.some((taker) => fits(reading, taker)));
  if (data === undefined) return field;
  const filled: Field = { ...field, default: { kind: "data", data } };
  return field.blanks ? loosened(assembler, member, filled, place) : filled;
}

/** A field under the doc tags of its declarations, and of any property that gets its value as it is. */
export function assembleDocumentedField(
  assembler: Assembler,
  member: DeclaredProperty,
  placeOf: PlaceOf,
  assemble: (placeOf: PlaceOf) => Field,
): Field {
  let declarations: readonly Node[] = [];
  let at: Place | undefined;
  const bare = assemble((step, mayEnd) => {
    const place = placeOf(step, mayEnd);
    // The keys of a `Record` have no declarations, and their place has its tags already.
    if (member.declarations.length === 0) return place;
    if (!readsDocTags(assembler, member.type, place)) return place.docs ? { ...place, docs: undefined } : place;
    // Only such a property passes on the modifiers that are about its value.
    const filled = member.inherited?.filter(({ names }) => names.includes("Default")) ?? [];
    declarations = [member, ...filled].flatMap((it) => it.declarations);
    return (at = { ...place, docs: trailOfMember(assembler, declarations, place.outerDocs) });
  });
  const plain = assembler.isForSchema
    ? { ...bare, descriptions: descriptionsBehind(assembler, annotationsOf(assembler.checker, member.declarations)) }
    : bare;
  if (!at) return plain;
  reportItemTags(assembler, plain.shape, at);
  const field = assembler.builds ? withDocumentedDefault(assembler, member, plain, at) : plain;
  if (!assembler.isForSchema) return field;

  // A named object or list has its own annotations.
  const isScalar = !coresOf(field.shape).some(isContainer);
  const aliases = isScalar
    ? annotationsOf(assembler.checker, declarations).flatMap((it) => commentsBehind(assembler, it))
    : [];
  const comments = [...declarations.map(docCommentOf), ...aliases];
  const annotations = comments.reduceRight<Annotations>((far, near) => ({ ...far, ...near.annotations }), {});
  const hasSecret = field.shape.isSecret || holdsSecret(assembler, member.type, at.options.docTags);
  return { ...field, annotations: hasSecret ? { ...annotations, default: undefined } : annotations };
}
