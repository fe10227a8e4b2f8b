import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../checker/checker.js";
import { contradictionIn } from "../../constraints/contradictions.js";
import { readDocTag, withExclusiveFlags } from "../../constraints/doc-tags.js";
import { holdsRules, simplifyRules, type Rule } from "../../constraints/rules.js";
import { describe } from "../../model/describe.js";
import { isChecked, type DocTag } from "../../model/doc-comment.js";
import { isList } from "../../model/input-kinds.js";
import { ANYTHING, coresOf, isNullish, type Core, type Member, type Value } from "../../model/shapes.js";
import type { DocTrail } from "../../read/docs/doc-trail.js";
import { typeOfWritten } from "../../read/modifiers/written.js";
import { isBlankType, typesIn } from "../../read/types/kinds.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { subjectOf } from "./constraints.js";

/** Nothing unless doc tags apply to the type itself, or to the members of a union. */
export function assembleDocumented(assembler: Assembler, type: Type, place: Place): readonly Member[] | undefined {
  const { docs } = place;
  if (!docs) return undefined;
  if (docs.tags.some(({ depth }) => depth === 0))
    return constrainByDocs(assembler, assembler.alternativesOf(type, { ...place, docs: docs.forParts }), place);
  if (docs.isDeadEnd) reportLost(assembler, place);
  return docs.members.length > 0 ? assembleMembers(assembler, type, docs, place) : undefined;
}

function reportLost(assembler: Assembler, { typePath }: Place): void {
  assembler.readingRules(() => assembler.report(problems.lostDocTags(), typePath));
}

/** `Email | Uuid` is `string` to the checker, so each of its types is read once for each written member that it meets. */
function assembleMembers(assembler: Assembler, type: Type, docs: DocTrail, place: Place): Member[] {
  const { checker } = assembler;
  const members = docs.members.map(({ written, trail }) => {
    const whole = typeOfWritten(checker, written);
    return { trail, whole, types: typesIn(assembler, whole, place) };
  });
  const actual = typesIn(assembler, type, place);
  const read = actual.flatMap((part) => {
    const same = members.filter(({ types }) => types.includes(part));
    const met = same.length > 0 ? same : members.filter(({ whole }) => checker.isAssignable(part, whole)).slice(0, 1);
    if (met.length > 0) return met.flatMap(({ trail }) => assembler.alternativesOf(part, { ...place, docs: trail }));
    // It was written with a type parameter. The properties of an object can still find what that stands for.
    const { kind } = assembler.view(part, place);
    if (kind !== "structure" && kind !== "literal") reportLost(assembler, place);
    return assembler.alternativesOf(part, { ...place, docs: kind === "structure" ? docs.forProperties : undefined });
  });
  // The `-1` of `Age | -1` is lost in `number`.
  const absorbed = members
    .flatMap(({ types }) => types)
    .filter((it) => checker.view(it).kind === "literal" && !isBlankType(assembler, it))
    .filter((it) => !actual.includes(it) && checker.isAssignable(it, type));
  return [...read, ...absorbed.flatMap((it) => assembler.alternativesOf(it, { ...place, docs: undefined }))];
}

/** As in JSON Schema, each tag holds for the alternatives of its own kind, and leaves the others as they are. */
export function constrainByDocs(
  assembler: Assembler,
  alternatives: readonly Member[],
  { docs, typePath }: Place,
): readonly Member[] {
  const tags = withExclusiveFlags(docs?.tags.filter(({ depth }) => depth === 0) ?? []);
  const shapes = alternatives.map(({ core }) => core).filter((shape) => !isNullish(shape));
  // In a verifier and on the way back, these stand for a type of which no constraint can be judged.
  const isUnknown = (shape: Core) => (shape === ANYTHING && !assembler.builds) || shape.kind === "serialized";
  if (tags.length === 0 || shapes.length === 0 || shapes.some(isUnknown)) return alternatives;

  return assembler.readingRules(() => {
    for (const flaw of tags.flatMap((tag) => flawOf(tag, shapes) ?? [])) assembler.report(flaw, typePath);
    return alternatives.flatMap((each) => {
      const { core: shape } = each;
      const added = tags.flatMap((tag) => rulesOf(tag, shape));
      if (added.length === 0) return [each];
      const rules = simplifyRules([...each.rules, ...added]);
      // A literal stays one, so that it can still tell the members of a union apart.
      if (shape.kind === "literal") return holdsRules(shape.value, rules) ? [each] : [];
      const contradiction = contradictionIn(rules);
      if (contradiction) assembler.report(problems.impossibleConstraints(contradiction), typePath);
      return [{ ...each, rules }];
    });
  });
}

/** A tag such as `@items.maxLength` waits for a list, and would otherwise go unnoticed. */
export function reportItemTags(assembler: Assembler, shape: Value, { docs, typePath }: Place): void {
  const tag = docs?.tags.find(({ depth }) => depth > 0);
  if (tag && !shape.members.some(isList))
    assembler.report(
      problems.inapplicableDocTag(`"@items.${tag.keyword}"`, coresOf(shape).map(kindOf).join(" or "), "a list"),
      typePath,
    );
}

const CONTAINERS: Partial<Record<Core["kind"], string>> = {
  array: "an array",
  tuple: "a tuple",
  set: "a Set",
  map: "a Map",
  object: "an object",
};

/** A container's parts are not known yet. */
const kindOf = (shape: Core) => CONTAINERS[shape.kind] ?? describe(shape);

function rulesOf({ keyword, value }: DocTag, shape: Core): readonly Rule[] {
  const reading = isChecked(keyword) ? readDocTag(keyword, value, subjectOf(shape)) : undefined;
  return reading && "rules" in reading ? reading.rules : [];
}

function flawOf({ keyword, value }: DocTag, shapes: readonly Core[]) {
  const text = `"${`@${keyword} ${value}`.trim()}"`;
  if (!isChecked(keyword)) return value === "true" ? undefined : problems.unsupportedDocTag(text);
  const readings = shapes.map((shape) => readDocTag(keyword, value, subjectOf(shape)));
  for (const reading of readings) if ("expected" in reading) return problems.malformedDocTag(text, reading.expected);
  const [first] = readings;
  if (!first || !("appliesTo" in first) || readings.some((reading) => "rules" in reading)) return undefined;
  return problems.inapplicableDocTag(text, shapes.map(kindOf).join(" or "), first.appliesTo);
}
