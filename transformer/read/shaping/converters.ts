import type { Name, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import { isNullish, type Shape } from "../../model/shapes.js";
import { wiringOf } from "./annotations.js";
import { constrain } from "./constraints.js";
import { readConversions, readRefinement, type Match } from "./conversions.js";
import { tagsIn } from "../types/inherited-tags.js";
import { platformName } from "../intrinsics.js";
import { isBlankType, typesIn } from "../types/members.js";
import { NO_BINDINGS, type Bound, type Place, type UserFunction } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { referenceTo } from "../references/references.js";
import { isClassInstance } from "../types/structures.js";
import { matchType } from "../types/type-matching.js";
import { alternative, combine, readAlternatives, readType } from "../types/types.js";
import { userFunctions } from "../references/user-functions.js";

// Which converters apply to a type. conversions.ts makes the shapes.

export function isExcluded(place: Place, converter: UserFunction, target: number): boolean {
  return place.excluded.some((it) => it.converter.id === converter.id && it.target === target);
}

export function matchesFor(reader: Reader, target: Bound, converters: readonly UserFunction[], place: Place): Match[] {
  const { checker } = reader;
  const id = reader.ids.ofBound(target);
  return converters.flatMap((converter) => {
    if (isExcluded(place, converter, id)) return [];
    const { signature } = converter;
    const bindings = matchType(checker, checker.returnTypeOf(signature), checker.typeParametersOf(signature), target);
    return bindings ? [{ converter, bindings, target, targetId: id }] : [];
  });
}

export function keepsType({ checker }: Reader, { converter: { signature } }: Match): boolean {
  const [only, ...others] = checker.parametersOf(signature);
  const returned = { type: checker.returnTypeOf(signature), bindings: NO_BINDINGS };
  return only !== undefined && others.length === 0 && matchType(checker, only.type, [], returned) !== undefined;
}

/** Nothing where no converter applies. */
export function readConverted(reader: Reader, type: Type, place: Place): readonly Alternative[] | undefined {
  if (!reader.builds || (!place.options.converters && !reader.file.mentions.hasWiring)) return undefined;
  const converters = [...(place.options.converters ?? []), ...factoriesOf(reader, type, place)];
  if (converters.length === 0) return undefined;
  return apply(reader, matchesFor(reader, { type, bindings: place.bindings }, converters, place), place);
}

function apply(reader: Reader, matches: readonly Match[], place: Place): readonly Alternative[] | undefined {
  // The last to run is the outermost. Its parameter is read without it, and so meets the one before.
  const last = matches.findLast((match) => keepsType(reader, match));
  if (last) return readRefinement(reader, last, place);
  const [first] = matches;
  return first && [...passedInstance(reader, first.target.type, place), ...readConversions(reader, matches, place)];
}

/** The members of a union. A converter that returns `"a" | "b"` or `boolean` takes the place of several. */
export function readConvertedGroups(reader: Reader, members: readonly Type[], place: Place): readonly Alternative[] {
  const { checker } = reader;
  const alternatives: Alternative[] = [];
  let left = members;
  const { converters = [], serializers = [] } = reader.purpose === "is" ? {} : place.options;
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
      isExcluded(place, converter, reader.ids.of(type))
    )
      continue;
    alternatives.push(...readAlternatives(reader, type, place));
    left = rest;
  }
  for (const member of left) for (const each of readAlternatives(reader, member, place)) alternatives.push(each);
  return alternatives;
}

/** The class's static methods that return `Factory<Self>`. */
export function factoriesOf(reader: Reader, type: Type, place: Place): UserFunction[] {
  const { checker } = reader;
  const view = checker.view(type);
  if (!reader.file.mentions.hasWiring || view.kind !== "structure" || !isClassInstance(reader, view)) return [];
  const symbol = view.symbol as Name;
  const isFactory = (method: Node | undefined) => method?.type && wiringOf(reader, method.type)[0]?.name === "Factory";
  const methods = checker
    .declarationsOf(symbol)
    .flatMap((declaration) => declaration.members ?? [])
    .filter((member) => checker.is(member, "MethodDeclaration") && isFactory(member));
  if (methods.some((method) => !checker.hasModifier(method, "Static")))
    reader.report(problems.misplacedWiring("Factory"), place.way);
  const owner = methods.length > 0 ? referenceTo(reader, symbol, place) : undefined;
  if (!owner) return [];
  const names = new Set(methods.map((method) => method.name?.text));
  return checker
    .propertiesOf(checker.typeOfName(symbol))
    .filter((property) => names.has(property.symbol.name))
    .flatMap((property) =>
      userFunctions(reader, property.type, { ...owner, path: [...owner.path, property.symbol.name] }),
    )
    .filter(({ signature }) => isFactory(checker.declarationOf(signature)));
}

function passedInstance(reader: Reader, type: Type, place: Place): Alternative[] {
  const { checker } = reader;
  const view = checker.view(type);
  if (view.kind !== "structure" || !view.isClassOrInterface || !view.symbol || !checker.nameIs(view.symbol, "value"))
    return [];
  const { symbol } = view;
  const platform = platformName(checker, symbol);
  if (platform === "Date" && reader.purpose === "map")
    return alternative({ kind: "date", formats: [], coerce: false, freeze: false }, place);
  // Nothing would have checked the items of a `Map` or a `Set`.
  if (
    platform === undefined ? !isClassInstance(reader, view) : view.typeArguments.length > 0 && platform !== "Uint8Array"
  )
    return [];
  const reference = reader.quietly(() => referenceTo(reader, symbol, place));
  return reference ? alternative({ kind: "instance", name: platform ?? symbol.name, class: reference }, place) : [];
}

/** A property with `Via`. `functionAt(0)` is its reader, which replaces all but the `null` and `undefined` of its type. */
export function readVia(
  reader: Reader,
  type: Type,
  functionAt: (position: 0 | 1) => UserFunction[],
  place: Place,
  isOptional: boolean,
): Shape {
  const { checker } = reader;
  const members = typesIn(reader, type, place);
  const isBlank = (member: Type) => isBlankType(reader, member);
  const [first = type, ...others] = members.filter((member) => !isBlank(member));
  const subject = checker.view(first);
  const parts = others.length === 0 && subject.kind === "intersection" ? subject.members : [];
  const tags = parts.flatMap((part) => tagsIn(reader, { type: part, bindings: place.bindings }));

  const matches = functionAt(0).map((converter): Match => {
    const { signature } = converter;
    const returned = checker.returnTypeOf(signature);
    const wanted = { type: others.length === 0 ? first : type, bindings: place.bindings };
    const bindings = matchType(checker, returned, checker.typeParametersOf(signature), wanted) ?? NO_BINDINGS;
    const target = { type: returned, bindings };
    return { converter, bindings, target, targetId: reader.ids.ofBound(target) };
  });
  const converted = constrain(reader, apply(reader, matches, place) ?? [], tags, place);
  // A reader that takes `null` itself gets to see it.
  const blanks = members
    .filter(isBlank)
    .map((member) => readType(reader, member, place))
    .filter((blank) => isNullish(blank) && !converted.some(({ shape }) => takesLiteral(shape, blank)));
  return combine(
    reader,
    [...converted, ...blanks.flatMap((blank) => alternative(blank, place))],
    undefined,
    isOptional,
  );
}

function takesLiteral(shape: Shape, literal: Shape): boolean {
  if (shape.kind === "union") return shape.members.some((member) => takesLiteral(member, literal));
  if ("inner" in shape) return takesLiteral(shape.inner, literal);
  return shape.kind === "literal" && literal.kind === "literal" && shape.value === literal.value;
}
