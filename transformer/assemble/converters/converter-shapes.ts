import { problems } from "../../catalogue/problems.js";
import { coresOf, valueFrom, type Core, type Field, type Outcome, type Value } from "../../model/shapes.js";
import type { Member } from "../../model/value.js";
import { objectIn } from "../../model/wire-keys.js";
import { resolve, type Bound } from "../../read/bindings.js";
import { functionFactsIn, partsOf, runTimeKindOf } from "../../read/converters/results.js";
import { modifiersOf, reportRefused } from "../../read/modifiers/resolver.js";
import { wireFormOf } from "../../read/types/kinds.js";
import { nameOf } from "../../read/types/names.js";
import { annotationsOf, type DeclaredProperty } from "../../read/types/properties.js";
import { queriesIn } from "../../read/types/queries.js";
import { alternative, asSecret, combine, handTo } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { keysOfNestedForm } from "../classes/from-keys.js";
import { constraintsOnly } from "../constraints-only.js";
import { createObject } from "../containers.js";
import { reportUnnamed } from "../fields/parameters.js";
import type { Place, PlaceOf } from "../place.js";
import { callOf } from "./calling.js";
import { converterParametersOf } from "./converter-parameters.js";
import type { ConverterMatch, Match } from "./converter-table.js";

/** A parameter is mapped without the converter that it belongs to. */
export function placeOfParameters(
  assembler: Assembler,
  { converter, bindings, target, targetId, keepsType }: Match & { readonly keepsType?: boolean },
  place: Place,
): Place {
  const isLasting = wireFormOf(assembler, target.type, target.bindings) !== "object";
  const declaration = assembler.checker.declarationOf(converter.signature);
  assembler.noteSources(declaration ? [declaration] : []);
  // A `Via` in a recursive type comes here at each level, and the place must come round to the same.
  const others = place.excluded.filter((it) => it.converter.id !== converter.id || it.target !== targetId);
  const trail = keepsType ? place.trail : undefined;
  return {
    ...place,
    bindings,
    docs: undefined,
    trail,
    excluded: [...others, { converter, target: targetId, isLasting }],
  };
}

/** Of several converters for one type, none is a way to another's parameter. */
export function placeWithout(assembler: Assembler, matches: readonly Match[], place: Place): Place {
  return matches.reduce((at, match) => placeOfParameters(assembler, match, at), place);
}

export function targetName({ checker }: Assembler, { target }: Match): string {
  const { present } = partsOf(checker, target);
  const { type, bindings } = resolve(checker, present.length === 1 ? (present[0] as Bound) : target);
  const { kind } = checker.view(type);
  return nameOf(checker, type, bindings) ?? (["string", "number", "boolean", "bigint"].includes(kind) ? kind : "value");
}

/** What comes out of a converter, as far as the code around it must know. */
function outcomeOf(assembler: Assembler, match: ConverterMatch, place: Place): Outcome {
  const { checker } = assembler;
  const { target, wanted, refuses, keeps, givesBlank } = match;
  const kindsOf = (bound: Bound) => partsOf(checker, bound).present.map((it) => runTimeKindOf(checker, it));
  const own = kindsOf(target);
  const kinds = own.includes("any") ? kindsOf(wanted) : own;
  const isOpen = own.some((kind) => ["any", "unknown", "parameter"].includes(kind ?? ""));
  const mayGiveUndefined = keeps.includes(undefined) || (isOpen && !refuses.includes(undefined));
  const gives = new Set(kinds).size === 1 && !givesBlank ? kinds[0] : undefined;
  return { gives, mayGiveUndefined, refuses, verifier: verifierFor(assembler, match, place) };
}

function verifierFor(assembler: Assembler, match: ConverterMatch, place: Place): Value | undefined {
  const { present } = partsOf(assembler.checker, match.wanted);
  const { type, bindings } = present.length === 1 && !match.givesBlank ? (present[0] as Bound) : match.wanted;
  // The compiler vouches for nothing of an `any`.
  const isAny = assembler.checker.view(functionFactsIn(assembler, match.converter.signature).result).kind === "any";
  const whole = assembler.verifierOf(type, { ...place, bindings }, isAny ? "type" : "result");
  if (!whole || !match.isConstrainedOutside) return whole;
  const unconstrained = valueFrom(...coresOf(whole));
  return isAny ? unconstrained : constraintsOnly(unconstrained, "result");
}

/** Each object stays an alternative of its own, so that a union around them can choose by its keys. */
function wrapEach(
  assembler: Assembler,
  sources: readonly Member[],
  wrap: (inner: Value) => Core,
  place: Place,
): Member[] {
  const others = sources.filter((it) => !objectIn(it));
  const inners = [
    ...sources.flatMap((it) => (objectIn(it) ? valueFrom(it) : [])),
    ...(others.length > 0 ? [combine(assembler, others)] : []),
  ];
  return inners.flatMap((inner) => alternative(wrap(inner), place));
}

/** A converter that takes the type that it returns, and runs after the mapping. */
export function assembleRefinement(assembler: Assembler, match: ConverterMatch, place: Place): Member[] {
  const inner = { ...placeOfParameters(assembler, match, place), bindings: match.target.bindings };
  const sources = assembler.alternativesOf(match.target.type, inner);
  const builder = callOf(assembler, match.converter);
  const extras = { keepsType: true, ...outcomeOf(assembler, match, place) };
  return alternative(handTo(builder, combine(assembler, sources), targetName(assembler, match), place, extras), place);
}

/** Converters that replace the built-in way to their type. */
export function assembleConversions(
  assembler: Assembler,
  tiers: readonly (readonly ConverterMatch[])[],
  place: Place,
): Member[] {
  const shared = placeWithout(assembler, tiers.flat(), place);
  return tiers.flatMap((matches, tier) => {
    const conversions = matches.map((match) => {
      const outcome = { ...outcomeOf(assembler, match, place), tier };
      return {
        match,
        alternatives: assembleConversion(assembler, match, outcome, { ...shared, bindings: match.bindings }),
      };
    });
    const [first] = matches;
    if (first && matches.length > 1) {
      const rivals = conversions.map(({ match, alternatives }) => ({
        name: match.converter.name,
        members: alternatives,
      }));
      assembler.checkLater({ kind: "rivalConverters", target: targetName(assembler, first), rivals }, place.typePath);
    }
    return conversions.flatMap(({ alternatives }) => alternatives);
  });
}

/** The ways in which one converter takes its input: its parameters by name, or its first as the whole value. */
function assembleConversion(assembler: Assembler, match: ConverterMatch, outcome: Outcome, place: Place): Member[] {
  const { converter, bindings } = match;
  const { members: parameters, whole, secondForm } = converterParametersOf(assembler, match, place);
  const [first, ...others] = parameters;
  if (!first)
    return alternative(
      assembler.report(problems.badConverter(converter.name, "has no parameter"), place.typePath),
      place,
    );

  const builder = callOf(assembler, converter);
  const name = targetName(assembler, match);
  const family = assembler.ids.of(`${converter.id}>${match.targetId}`);
  const byKeys = (members: readonly DeclaredProperty[], isSpare: boolean, refuse?: (placeOf: PlaceOf) => Field[]) => {
    const overloadRank = secondForm && { family, rank: Number(isSpare), classes: [], isSpare };
    const at = { ...place, bindings: match.target.bindings };
    const shape = createObject(
      assembler,
      match.target.type,
      at,
      { name, builder, overloadRank, ...outcome },
      (placeOf) => ({
        fields: [...members.map((member) => assembler.fieldOf(member, placeOf)), ...(refuse?.(placeOf) ?? [])],
      }),
    );
    return alternative(shape, place);
  };
  const alternatives: Member[] = [];
  if (secondForm === "key") alternatives.push(...byKeys(parameters, true));
  if (secondForm === "flat" && whole) {
    if (first.isDestructured) return byKeys([whole, ...others], false);
    alternatives.push(...byKeys([whole, ...others], true, (placeOf) => keysOfNestedForm(assembler, first, placeOf)));
  }
  if (others.length > 0 || first.role === "restArgument") {
    reportUnnamed(assembler, parameters, converter.name, place);
    alternatives.push(...byKeys(parameters, false));
  }
  const isAlone =
    others.length === 0 ||
    (others.every(({ presence }) => presence === "optional") && wireFormOf(assembler, first.type, bindings) === "bare");
  if (isAlone) {
    const extras = { ...outcome, isSpread: first.role === "restArgument", isVia: converter.source === "Via" };
    const { sources, isSecret } = assembleLoneParameter(assembler, first, {
      ...place,
      inheritedByKey: whole?.inheritedByKey,
    });
    alternatives.push(
      ...wrapEach(
        assembler,
        sources,
        (inner) => handTo(builder, asSecret(inner, isSecret), name, place, extras),
        place,
      ),
    );
  }
  return alternatives;
}

function assembleLoneParameter(
  assembler: Assembler,
  parameter: DeclaredProperty,
  place: Place,
): { sources: readonly Member[]; isSecret: boolean } {
  const { modifiers, parts, isSecret, refused } = modifiersOf(assembler, parameter);
  const queries = queriesIn(assembler, annotationsOf(assembler.checker, parameter.declarations));
  reportRefused(assembler, refused, place.typePath);
  // `(id: User["id"]) => …` takes a value that has been read already.
  for (const { name } of modifiers.filter((it) => it.name !== "Secret" && it.ways.length === 0)) {
    const reason = "has no key to work on, as a converter's only parameter takes the whole value";
    assembler.report(
      problems.inapplicableModifier(name, reason, "Put it on the property that the converter builds"),
      place.typePath,
    );
  }
  return {
    sources: assembler.alternativesOf(parameter.type, { ...place, queries, trail: parts }),
    isSecret,
  };
}
