import type { Type } from "../../compiler/checker.js";
import { areEqual } from "../../model/equality.js";
import { isNullish, membersOf, type Outcome, type Shape } from "../../model/shapes.js";
import { objectIn } from "../../model/wire-keys.js";
import { readAnnotation } from "./annotations.js";
import { readField, type Member } from "./fields.js";
import { platformName } from "../intrinsics.js";
import { nameOf } from "../types/names.js";
import { createObject } from "../types/objects.js";
import { handTo, membersOfSignature, reportUnnamed, wireFormOf } from "../classes/parameters.js";
import { resolve, type Bindings, type Bound, type Place, type UserFunction } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { alternative, combine, readAlternatives } from "../types/types.js";

/** A converter that applies to `target`, with what its own type parameters stand for there. */
export interface Match {
  readonly converter: UserFunction;
  readonly bindings: Bindings;
  readonly target: Bound;
  readonly targetId: number;
}

/** A parameter is mapped without the converter that it belongs to. */
export function placeOfParameters(
  reader: Reader,
  { converter, bindings, target, targetId }: Match,
  place: Place,
): Place {
  const isLasting = wireFormOf(reader, target.type, target.bindings) !== "object";
  const declaration = reader.checker.declarationOf(converter.signature);
  reader.noteSources(declaration ? [declaration] : []);
  return { ...place, bindings, excluded: [...place.excluded, { converter, target: targetId, isLasting }] };
}

export function targetName({ checker }: Reader, { target }: Match): string {
  const { type, bindings } = resolve(checker, target);
  const { kind } = checker.view(type);
  return nameOf(checker, type, bindings) ?? (["string", "number", "boolean", "bigint"].includes(kind) ? kind : "value");
}

/** What comes out of a converter, as far as the code around it must know. */
function outcomeOf({ checker }: Reader, { target }: Match): Outcome {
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
  reader: Reader,
  sources: readonly Alternative[],
  wrap: (inner: Shape) => Shape,
  place: Place,
): Alternative[] {
  const others = sources.filter(({ shape }) => !objectIn(shape));
  const inners = [
    ...sources.flatMap(({ shape }) => (objectIn(shape) ? [shape] : [])),
    ...(others.length > 0 ? [combine(reader, others)] : []),
  ];
  return inners.flatMap((inner) => alternative(wrap(inner), place));
}

/** A converter that takes the type that it returns, and runs after the mapping. */
export function readRefinement(reader: Reader, match: Match, place: Place): Alternative[] {
  const inner = { ...placeOfParameters(reader, match, place), bindings: match.target.bindings };
  const sources = readAlternatives(reader, match.target.type, inner);
  const builder = { kind: "call", callee: match.converter.callee } as const;
  const extras = { keepsType: true, ...outcomeOf(reader, match) };
  return alternative(handTo(builder, combine(reader, sources), targetName(reader, match), place, extras), place);
}

/** Converters that replace the built-in way to their type. */
export function readConversions(reader: Reader, matches: readonly Match[], place: Place): Alternative[] {
  // Of two converters for one type, neither is a way to the other's parameter.
  const shared = matches.reduce((at, match) => placeOfParameters(reader, match, at), place);
  const conversions = matches.map((match) => ({
    match,
    alternatives: readConversion(reader, match, { ...shared, bindings: match.bindings }),
  }));
  reader.checkLater(() => {
    const inputsOf = ({ alternatives }: (typeof conversions)[0]) =>
      alternatives
        .flatMap(({ shape }) => (shape.kind === "converted" ? membersOf(shape.inner) : [shape]))
        .filter((it) => !isNullish(it));
    for (const [i, second] of conversions.entries()) {
      const first = conversions
        .slice(0, i)
        .find((other) => inputsOf(other).some((a) => inputsOf(second).some((b) => areEqual(a, b))));
      if (!first) continue;
      reader.report(
        problems.twinConverters(
          first.match.converter.name,
          second.match.converter.name,
          targetName(reader, second.match),
        ),
        place.way,
      );
    }
  });
  return conversions.flatMap(({ alternatives }) => alternatives);
}

function readConversion(reader: Reader, match: Match, place: Place): Alternative[] {
  const { converter, bindings } = match;
  const parameters = membersOfSignature(reader, converter.signature).map((member) => ({ ...member, bindings }));
  const [first, ...others] = parameters;
  if (!first)
    return alternative(reader.report(problems.badConverter(converter.name, "has no parameter"), place.way), place);

  const builder = { kind: "call", callee: converter.callee } as const;
  const name = targetName(reader, match);
  const outcome = outcomeOf(reader, match);
  const alternatives: Alternative[] = [];
  if (others.length > 0 || first.role === "restArgument") {
    reportUnnamed(reader, parameters, converter.name, place);
    const keyed = createObject(
      reader,
      match.target.type,
      { ...place, bindings: match.target.bindings },
      { name, builder, ...outcome },
      (placeOf) => ({
        fields: parameters.map((member) => readField(reader, member, placeOf)),
      }),
    );
    alternatives.push(...alternative(keyed, place));
  }
  const isAlone =
    others.length === 0 ||
    (others.every(({ presence }) => presence === "optional") && wireFormOf(reader, first.type, bindings) === "bare");
  if (isAlone && first.role === "argument") {
    const { sources, isSecret } = readLoneParameter(reader, first, place);
    alternatives.push(
      ...wrapEach(reader, sources, (inner) => handTo(builder, inner, name, place, { ...outcome, isSecret }), place),
    );
  }
  return alternatives;
}

function readLoneParameter(
  reader: Reader,
  parameter: Member,
  place: Place,
): { sources: readonly Alternative[]; isSecret: boolean } {
  const annotation = parameter.declarations[0]?.type;
  const { wiring = [], queries = [] } = annotation ? readAnnotation(reader, annotation, place.way) : {};
  for (const { name } of wiring.filter((it) => it.name !== "Secret")) {
    const reason = "has no key to work on, as a converter's only parameter takes the whole value";
    reader.report(
      problems.inapplicableWiring(name, reason, "Put it on the property that the converter builds"),
      place.way,
    );
  }
  return { sources: readAlternatives(reader, parameter.type, { ...place, queries }), isSecret: wiring.length > 0 };
}
