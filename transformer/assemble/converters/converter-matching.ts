import { problems } from "../../catalogue/problems.js";
import type { Name, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import { NO_BINDINGS, type Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { platformName } from "../../read/intrinsics.js";
import { referenceTo } from "../../read/references/references.js";
import { userFunctions } from "../../read/references/user-functions.js";
import { isClassInstance } from "../../read/types/kinds.js";
import { matchType } from "../../read/types/type-matching.js";
import { wiringOf } from "../../read/wiring/annotations.js";
import { alternative, type Alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { assembleConversions, assembleRefinement, type Match } from "./converter-shapes.js";

// Which converters apply to a type. converter-shapes.ts makes the shapes.

export function isExcluded(place: Place, converter: UserFunction, target: number): boolean {
  return place.excluded.some((it) => it.converter.id === converter.id && it.target === target);
}

export function matchesFor(
  assembler: Assembler,
  target: Bound,
  converters: readonly UserFunction[],
  place: Place,
): Match[] {
  const { checker } = assembler;
  const id = assembler.ids.ofBound(target);
  return converters.flatMap((converter) => {
    if (isExcluded(place, converter, id)) return [];
    const { signature } = converter;
    const bindings = matchType(checker, checker.returnTypeOf(signature), checker.typeParametersOf(signature), target);
    return bindings ? [{ converter, bindings, target, targetId: id }] : [];
  });
}

export function keepsType({ checker }: Assembler, { converter: { signature } }: Match): boolean {
  const [only, ...others] = checker.parametersOf(signature);
  const returned = { type: checker.returnTypeOf(signature), bindings: NO_BINDINGS };
  return only !== undefined && others.length === 0 && matchType(checker, only.type, [], returned) !== undefined;
}

/** Nothing where no converter applies. */
export function assembleConverted(assembler: Assembler, type: Type, place: Place): readonly Alternative[] | undefined {
  if (!assembler.builds || (!place.options.converters && !assembler.file.mentions.hasWiring)) return undefined;
  const converters = [...(place.options.converters ?? []), ...factoriesOf(assembler, type, place)];
  if (converters.length === 0) return undefined;
  return applyMatches(assembler, matchesFor(assembler, { type, bindings: place.bindings }, converters, place), place);
}

export function applyMatches(
  assembler: Assembler,
  matches: readonly Match[],
  place: Place,
): readonly Alternative[] | undefined {
  // The last to run is the outermost. Its parameter is read without it, and so meets the one before.
  const last = matches.findLast((match) => keepsType(assembler, match));
  if (last) return assembleRefinement(assembler, last, place);
  const [first] = matches;
  return (
    first && [...passedInstance(assembler, first.target.type, place), ...assembleConversions(assembler, matches, place)]
  );
}

/** The members of a union. A converter that returns `"a" | "b"` or `boolean` takes the place of several. */
export function assembleConvertedGroups(
  assembler: Assembler,
  members: readonly Type[],
  place: Place,
): readonly Alternative[] {
  const { checker } = assembler;
  const alternatives: Alternative[] = [];
  let left = members;
  const { converters = [], serializers = [] } = assembler.purpose === "is" ? {} : place.options;
  for (const converter of [...serializers, ...converters]) {
    const taken = serializers.includes(converter) ? checker.parametersOf(converter.signature)[0]?.type : undefined;
    const type = taken ?? checker.returnTypeOf(converter.signature);
    const view = checker.view(type);
    const group = view.kind === "union" ? view.members : view.kind === "boolean" ? [true, false] : [];
    const standsFor = (member: Type, part: Type | boolean) => {
      const literal = checker.view(member);
      return typeof part === "boolean" ? literal.kind === "literal" && literal.value === part : member === part;
    };
    const rest = left.filter((member) => !group.some((part) => standsFor(member, part)));
    if (
      group.length === 0 ||
      left.length - rest.length < group.length ||
      isExcluded(place, converter, assembler.ids.of(type))
    )
      continue;
    alternatives.push(...assembler.alternativesOf(type, place));
    left = rest;
  }
  for (const member of left) for (const each of assembler.alternativesOf(member, place)) alternatives.push(each);
  return alternatives;
}

/** The class's static methods that return `Factory<Self>`. */
export function factoriesOf(assembler: Assembler, type: Type, place: Place): UserFunction[] {
  const { checker } = assembler;
  const view = checker.view(type);
  if (!assembler.file.mentions.hasWiring || view.kind !== "structure" || !isClassInstance(assembler, view)) return [];
  const symbol = view.symbol as Name;
  const isFactory = (method: Node | undefined) =>
    method?.type && wiringOf(assembler, method.type)[0]?.name === "Factory";
  const methods = checker
    .declarationsOf(symbol)
    .flatMap((declaration) => declaration.members ?? [])
    .filter((member) => checker.is(member, "MethodDeclaration") && isFactory(member));
  if (methods.some((method) => !checker.hasModifier(method, "Static")))
    assembler.report(problems.misplacedWiring("Factory"), place.way);
  const owner = methods.length > 0 ? referenceTo(assembler, symbol, place.way) : undefined;
  if (!owner) return [];
  const names = new Set(methods.map((method) => method.name?.text));
  return checker
    .propertiesOf(checker.typeOfName(symbol))
    .filter((property) => names.has(property.symbol.name))
    .flatMap((property) =>
      userFunctions(assembler, property.type, { ...owner, path: [...owner.path, property.symbol.name] }),
    )
    .filter(({ signature }) => isFactory(checker.declarationOf(signature)));
}

function passedInstance(assembler: Assembler, type: Type, place: Place): Alternative[] {
  const { checker } = assembler;
  const view = checker.view(type);
  if (view.kind !== "structure" || !view.isClassOrInterface || !view.symbol || !checker.nameIs(view.symbol, "value"))
    return [];
  const { symbol } = view;
  const platform = platformName(checker, symbol);
  if (platform === "Date" && assembler.purpose === "map")
    return alternative({ kind: "date", formats: [], coerce: false, freeze: false }, place);
  // Nothing would have checked the items of a `Map` or a `Set`.
  if (
    platform === undefined
      ? !isClassInstance(assembler, view)
      : view.typeArguments.length > 0 && platform !== "Uint8Array"
  )
    return [];
  const reference = assembler.quietly(() => referenceTo(assembler, symbol, place.way));
  return reference ? alternative({ kind: "instance", name: platform ?? symbol.name, class: reference }, place) : [];
}
