import { problems } from "../../catalogue/problems.js";
import type { Type } from "../../compiler/checker.js";
import type { Outcome, Shape } from "../../model/shapes.js";
import { objectIn } from "../../model/wire-keys.js";
import { resolve, type Bindings, type Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { membersOfSignature } from "../../read/classes/signatures.js";
import { platformName } from "../../read/intrinsics.js";
import { wireFormOf } from "../../read/types/kinds.js";
import { nameOf } from "../../read/types/names.js";
import type { Member } from "../../read/types/properties.js";
import { readAnnotation } from "../../read/wiring/annotations.js";
import { alternative, combine, handTo, type Alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { createObject } from "../containers.js";
import { reportUnnamed } from "../fields/parameters.js";
import type { Place } from "../place.js";

/** A converter that applies to `target`, with what its own type parameters stand for there. */
export interface Match {
  readonly converter: UserFunction;
  readonly bindings: Bindings;
  readonly target: Bound;
  readonly targetId: number;
}

/** A parameter is mapped without the converter that it belongs to. */
export function placeOfParameters(
  assembler: Assembler,
  { converter, bindings, target, targetId }: Match,
  place: Place,
): Place {
  const isLasting = wireFormOf(assembler, target.type, target.bindings) !== "object";
  const declaration = assembler.checker.declarationOf(converter.signature);
  assembler.noteSources(declaration ? [declaration] : []);
  return { ...place, bindings, excluded: [...place.excluded, { converter, target: targetId, isLasting }] };
}

export function targetName({ checker }: Assembler, { target }: Match): string {
  const { type, bindings } = resolve(checker, target);
  const { kind } = checker.view(type);
  return nameOf(checker, type, bindings) ?? (["string", "number", "boolean", "bigint"].includes(kind) ? kind : "value");
}

/** What comes out of a converter, as far as the code around it must know. */
function outcomeOf({ checker }: Assembler, { target }: Match): Outcome {
  const kindOf = (type: Type): string | undefined => {
    const view = checker.view(resolve(checker, { type, bindings: target.bindings }).type);
    if (view.kind === "literal") return typeof view.value;
    if (view.kind === "template" || view.kind === "casing") return "string";
    if (view.kind === "intersection") return view.members.map(kindOf).find(Boolean);
    if (view.kind !== "structure") return view.kind === "tuple" ? "array" : view.kind;
    return platformName(checker, view.symbol)?.replace("Readonly", "").toLowerCase();
  };
  const view = checker.view(resolve(checker, target).type);
  const kinds = (view.kind === "union" ? view.members : [target.type]).map(kindOf);
  const mayGiveUndefined = kinds.some((kind) => ["undefined", "any", "unknown", "parameter"].includes(kind ?? ""));
  return { gives: new Set(kinds).size === 1 ? kinds[0] : undefined, mayGiveUndefined };
}

/** Each object stays an alternative of its own, so that a union around them can choose by its keys. */
function wrapEach(
  assembler: Assembler,
  sources: readonly Alternative[],
  wrap: (inner: Shape) => Shape,
  place: Place,
): Alternative[] {
  const others = sources.filter(({ shape }) => !objectIn(shape));
  const inners = [
    ...sources.flatMap(({ shape }) => (objectIn(shape) ? [shape] : [])),
    ...(others.length > 0 ? [combine(assembler, others)] : []),
  ];
  return inners.flatMap((inner) => alternative(wrap(inner), place));
}

/** A converter that takes the type that it returns, and runs after the mapping. */
export function assembleRefinement(assembler: Assembler, match: Match, place: Place): Alternative[] {
  const inner = { ...placeOfParameters(assembler, match, place), bindings: match.target.bindings };
  const sources = assembler.alternativesOf(match.target.type, inner);
  const builder = { kind: "call", callee: match.converter.callee } as const;
  const extras = { keepsType: true, ...outcomeOf(assembler, match) };
  return alternative(handTo(builder, combine(assembler, sources), targetName(assembler, match), place, extras), place);
}

/** Converters that replace the built-in way to their type. */
export function assembleConversions(assembler: Assembler, matches: readonly Match[], place: Place): Alternative[] {
  // Of two converters for one type, neither is a way to the other's parameter.
  const shared = matches.reduce((at, match) => placeOfParameters(assembler, match, at), place);
  const conversions = matches.map((match) => ({
    match,
    alternatives: assembleConversion(assembler, match, { ...shared, bindings: match.bindings }),
  }));
  const [first] = matches;
  if (first && matches.length > 1) {
    const rivals = conversions.map(({ match, alternatives }) => ({
      name: match.converter.name,
      shapes: alternatives.map(({ shape }) => shape),
    }));
    assembler.checkLater({ kind: "rivalConverters", target: targetName(assembler, first), rivals }, place.way);
  }
  return conversions.flatMap(({ alternatives }) => alternatives);
}

function assembleConversion(assembler: Assembler, match: Match, place: Place): Alternative[] {
  const { converter, bindings } = match;
  const parameters = membersOfSignature(assembler, converter.signature).map((member) => ({ ...member, bindings }));
  const [first, ...others] = parameters;
  if (!first)
    return alternative(assembler.report(problems.badConverter(converter.name, "has no parameter"), place.way), place);

  const builder = { kind: "call", callee: converter.callee } as const;
  const name = targetName(assembler, match);
  const outcome = outcomeOf(assembler, match);
  const alternatives: Alternative[] = [];
  if (others.length > 0 || first.role === "restArgument") {
    reportUnnamed(assembler, parameters, converter.name, place);
    const keyed = createObject(
      assembler,
      match.target.type,
      { ...place, bindings: match.target.bindings },
      { name, builder, ...outcome },
      (placeOf) => ({
        fields: parameters.map((member) => assembler.fieldOf(member, placeOf)),
      }),
    );
    alternatives.push(...alternative(keyed, place));
  }
  const isAlone =
    others.length === 0 ||
    (others.every(({ presence }) => presence === "optional") && wireFormOf(assembler, first.type, bindings) === "bare");
  if (isAlone && first.role === "argument") {
    const { sources, isSecret } = assembleLoneParameter(assembler, first, place);
    alternatives.push(
      ...wrapEach(assembler, sources, (inner) => handTo(builder, inner, name, place, { ...outcome, isSecret }), place),
    );
  }
  return alternatives;
}

function assembleLoneParameter(
  assembler: Assembler,
  parameter: Member,
  place: Place,
): { sources: readonly Alternative[]; isSecret: boolean } {
  const annotation = parameter.declarations[0]?.type;
  const { wiring = [], queries = [] } = annotation ? readAnnotation(assembler, annotation, place.way) : {};
  for (const { name } of wiring.filter((it) => it.name !== "Secret")) {
    const reason = "has no key to work on, as a converter's only parameter takes the whole value";
    assembler.report(
      problems.inapplicableWiring(name, reason, "Put it on the property that the converter builds"),
      place.way,
    );
  }
  return { sources: assembler.alternativesOf(parameter.type, { ...place, queries }), isSecret: wiring.length > 0 };
}
