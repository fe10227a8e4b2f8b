import type { Type } from "../../checker/checker.js";
import type { Member } from "../../model/shapes.js";
import type { ConverterPlan } from "../../plan/converters.js";
import { NO_BINDINGS } from "../../read/bindings.js";
import { functionFactsIn, partsOf } from "../../read/converters/results.js";
import { typesIn } from "../../read/types/kinds.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { formlessAmong, refusalsOf } from "../types/formless.js";
import { canCall } from "./calling.js";
import { assembleConversions, assembleRefinement, placeWithout } from "./converter-shapes.js";
import { convertersFor, instantiationId, isExcluded, type ConverterMatch } from "./converter-table.js";
import { passedBlanks, passedInstance } from "./passed-values.js";

/** Nothing where no converter applies. */
export function assembleConverted(assembler: Assembler, type: Type, place: Place): readonly Member[] | undefined {
  if (!assembler.builds) return undefined;
  const plan = convertersFor(assembler, type, place);
  const converted = assemblePlanned(assembler, plan, place);
  if (!converted || plan.kind !== "replacement") return converted;
  if (plan.keepsBuiltIn) {
    const without = { ...placeWithout(assembler, plan.tiers.flat(), place), bindings: place.bindings };
    return [...converted, ...assembler.alternativesOf(type, without)];
  }
  return [...converted, ...passedBlanks(assembler, typesIn(assembler, type, place), converted, place)];
}

export function assemblePlanned(
  assembler: Assembler,
  plan: ConverterPlan<ConverterMatch>,
  place: Place,
): readonly Member[] | undefined {
  if (plan.kind === "builtIn") return undefined;
  const matches = plan.kind === "refinement" ? [plan.last] : plan.tiers.flat();
  const callable = matches.filter(({ converter }) => canCall(assembler, converter, place.typePath));
  if (callable.length < matches.length) return [];
  if (plan.kind === "refinement") return assembleRefinement(assembler, plan.last, place);

  const { present, blanks } = partsOf(assembler.checker, (matches[0] as ConverterMatch).target);
  // A converter to `T | undefined` that takes a `T` is there to judge it.
  const isJudged = blanks.length > 0 && matches.some(({ takesTarget }) => takesTarget);
  const [only] = present.length === 1 && !isJudged ? present : [];
  return [
    ...(only ? passedInstance(assembler, only.type, place) : []),
    ...assembleConversions(assembler, plan.tiers, place),
  ];
}

/** The members of a union. A converter that returns `"a" | "b"` or `boolean` takes the place of several. */
export function assembleConvertedGroups(
  assembler: Assembler,
  members: readonly Type[],
  place: Place,
): readonly Member[] {
  const { checker } = assembler;
  const alternatives: Member[] = [];
  let left = members;
  const { converters = [], serializers = [] } = assembler.purpose === "is" ? {} : place.options;
  for (const converter of [...serializers, ...converters]) {
    const taken = serializers.includes(converter) ? checker.parametersOf(converter.signature)[0]?.type : undefined;
    const type = taken ?? functionFactsIn(assembler, converter.signature).result;
    const view = checker.view(type);
    const group = view.kind === "union" ? view.members : view.kind === "boolean" ? [true, false] : [];
    const standsFor = (member: Type, part: Type | boolean) => {
      const literal = checker.view(member);
      return typeof part === "boolean" ? literal.kind === "literal" && literal.value === part : member === part;
    };
    const rest = left.filter((member) => !group.some((part) => standsFor(member, part)));
    const use = taken ? assembler.ids.of(type) : instantiationId(assembler, NO_BINDINGS);
    if (group.length === 0 || left.length - rest.length < group.length || isExcluded(place, converter, use)) continue;
    // The whole union is here because its plan has left it to its members.
    if (rest.length === 0 && left === members) continue;
    alternatives.push(...assembler.alternativesOf(type, place));
    left = rest;
  }
  const formless = formlessAmong(assembler, members, left, place);
  for (const member of left)
    if (!formless.includes(member)) for (const each of assembler.alternativesOf(member, place)) alternatives.push(each);
  return [...alternatives, ...refusalsOf(assembler, formless, alternatives, place)];
}
