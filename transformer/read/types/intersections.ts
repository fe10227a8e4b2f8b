import type { Type } from "../../compiler/checker.js";
import { NEVER, type Shape } from "../../model/shapes.js";
import { objectIn, objectsIn } from "../../model/wire-keys.js";
import { readClass } from "../classes/classes.js";
import { isListType, limitsList, readComposedList } from "./composed-lists.js";
import { constrain } from "../shaping/constraints.js";
import { readMapperParameter } from "../shaping/generic-functions.js";
import { dependsOnParameter } from "./generic-mapped.js";
import { tagsIn, type BoundTag } from "./inherited-tags.js";
import { platformName } from "../intrinsics.js";
import { readObject } from "./objects.js";
import { applyWith } from "../calls/options.js";
import { resolve, type Bound, type Place, type Variant } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { isClassInstance, isFunction } from "./structures.js";
import { alternative, readAlternatives, readAnything, readType } from "./types.js";

const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol", "literal", "template", "casing"];

export function readIntersection(
  reader: Reader,
  type: Type,
  members: readonly Type[],
  outer: Place,
): readonly Alternative[] {
  // A tag, or an interface that extends tags and adds nothing.
  const tagsOf = (member: Type) =>
    isBrand(reader, member) && !dependsOnParameter(reader, member)
      ? tagsIn(reader, { type: member, bindings: outer.bindings })
      : [];
  const parts = members.filter((member) => tagsOf(member).length === 0);
  return applyTags(reader, members.flatMap(tagsOf), outer, (place) => readParts(reader, type, parts, place));
}

/** Reads a type under the options and variants among `tags`, and puts their constraints on it. */
export function applyTags(
  reader: Reader,
  tags: readonly BoundTag[],
  outer: Place,
  read: (place: Place) => readonly Alternative[],
): readonly Alternative[] {
  if (tags.length === 0) return read(outer);
  let place = outer;
  for (const { name, typeArguments, bindings } of tags)
    if (name === "With") place = applyWith(reader, typeArguments[0] as Type, { ...place, bindings });
  const variants = tags.flatMap((tag) =>
    tag.name === "Variant" ? readVariant(reader, tag, { ...place, bindings: tag.bindings }) : [],
  );
  // Two parts may have inherited the same one.
  const distinct = new Map([...place.variants, ...variants].map((each) => [JSON.stringify(each), each]));
  place = { ...place, bindings: outer.bindings, variants: [...distinct.values()] };

  const alternatives = read(place);
  const hasNoObject = alternatives.length > 0 && alternatives.every(({ shape }) => objectsIn(shape).length === 0);
  if (variants.length > 0 && hasNoObject && reader.purpose !== "is") {
    reader.report(
      problems.inapplicableWiring(
        "Variant",
        "adds a key, and this type is no object",
        "Use it on an object type or a class",
      ),
      place.way,
    );
  }
  // A class's bare value has no room for the key.
  const fitting =
    variants.length > 0 && !hasNoObject
      ? alternatives.filter(({ shape }) => objectIn(shape) || shape.kind === "instance" || shape.kind === "serialized")
      : alternatives;
  return constrain(reader, fitting, tags, place);
}

function readVariant(reader: Reader, { typeArguments }: BoundTag, place: Place): Variant[] {
  const [name, key] = typeArguments.map((argument) => reader.view(argument, place));
  if (name?.kind === "literal" && key?.kind === "literal")
    return [{ name: String(name.value), key: String(key.value) }];
  reader.report(problems.badArgument("Variant", "is not a literal", "one string literal"), place.way);
  return [];
}

function readParts(reader: Reader, type: Type, written: readonly Type[], place: Place): readonly Alternative[] {
  const { checker } = reader;
  const parts = written.map((part) => resolve(checker, { type: part, bindings: place.bindings }));
  const readAlone = (part: Bound) => readAlternatives(reader, part.type, { ...place, bindings: part.bindings });
  const kindOf = (part: Bound) => checker.view(part.type).kind;
  if (parts.length === 0) return alternative(readAnything(reader, "unknown", "nothing", place), place);
  if (parts.length === 1) return readAlone(parts[0] as Bound);

  // Whatever else a primitive is joined with is a brand.
  const primitives = parts.filter((part) => PRIMITIVES.includes(kindOf(part)));
  if (primitives.length > 1) return alternative(readAllOf(reader, primitives, place), place);
  if (primitives[0]) return readAlone(primitives[0]);

  const isOpen = (part: Bound) =>
    ["parameter", "indexed", "deferred"].includes(kindOf(part)) || dependsOnParameter(reader, part.type);
  const substantial = parts.filter((part) => isOpen(part) || !isBrand(reader, part.type));
  if (substantial.length === 1) return readAlone(substantial[0] as Bound);
  const inherited = substantial.flatMap((part) => tagsIn(reader, part));
  const joined = (read: (at: Place) => readonly Alternative[]) => applyTags(reader, inherited, place, read);
  if (parts.some((part, i) => part.type !== written[i] || isOpen(part))) {
    const problem = problems.computedFromParameter(checker.typeText(type));
    if (parts.every((part) => kindOf(part) === "structure" && !isOpen(part) && !isSpecial(reader, part.type))) {
      return joined((at) => alternative(readObject(reader, type, at, undefined, parts), at));
    }
    return alternative(readMapperParameter(reader, type, place) ?? reader.report(problem, place.way), place);
  }

  const special = substantial.filter((part) => isSpecial(reader, part.type));
  const [main] = special;
  if (!main) return joined((at) => alternative(readObject(reader, type, at), at));
  const view = checker.view(main.type);
  if (isListType(checker, main.type)) return readListParts(reader, type, substantial, place);
  if (view.kind === "structure" && special.length === 1) {
    const isOwnClass = isClassInstance(reader, view) && !platformName(checker, view.symbol);
    const writesItself =
      reader.purpose === "write" && checker.propertiesOf(main.type).some(({ symbol }) => symbol.name === "toJSON");
    return isOwnClass && !writesItself ? joined((at) => readClass(reader, type, view, at)) : readAlone(main);
  }
  if (special.every((part) => isFunction(reader, part.type))) return readAlone(main);
  reader.report(problems.needsImplementation(checker.typeText(type), "joins several classes"), place.way);
  return [];
}

/** Has nothing that input could supply: only symbol keys, or none at all. */
function isBrand({ checker }: Reader, type: Type): boolean {
  const view = checker.view(type);
  if (view.kind === "object") return true;
  if (view.kind !== "structure" || (view.symbol && checker.nameIs(view.symbol, "class"))) return false;
  const hasSignatures = checker.indexesOf(type).length + checker.signaturesOf(type, "call").length > 0;
  return !hasSignatures && checker.propertiesOf(type).every(({ key }) => key === "symbol");
}

/** More than its properties: a list, a function, or an instance of some class. */
function isSpecial(reader: Reader, type: Type): boolean {
  const view = reader.checker.view(type);
  if (isListType(reader.checker, type)) return true;
  if (view.kind !== "structure") return false;
  const name = view.isClassOrInterface ? platformName(reader.checker, view.symbol) : undefined;
  const isPlatformClass =
    name !== undefined && view.symbol && (reader.checker.nameIs(view.symbol, "value") || name.startsWith("Readonly"));
  return isPlatformClass || isClassInstance(reader, view) || isFunction(reader, type);
}

/** `Uppercase<string> & \`ID-${string}\``: the text must meet each. */
function readAllOf(reader: Reader, parts: readonly Bound[], place: Place): Shape {
  const shapes = parts.map((part) => readType(reader, part.type, { ...place, options: {}, bindings: part.bindings }));
  const texts = shapes.filter((shape) => shape.kind === "template" || shape.kind === "casing");
  // Otherwise one of them is an enum that serves as a brand.
  if (texts.length === 0) return shapes.find((shape) => shape.kind !== "literal") ?? shapes[0] ?? NEVER;
  const [inner, ...others] = [...shapes.filter((shape) => shape.kind === "literal"), ...texts] as [Shape, ...Shape[]];
  return others.length > 0 ? { kind: "refined", inner, rules: others.map((text) => ({ kind: "text", text })) } : inner;
}

/** A part that says nothing of the items or the length is a brand. */
function readListParts(reader: Reader, type: Type, parts: readonly Bound[], place: Place): readonly Alternative[] {
  const types = parts.map((part) => part.type).filter((part) => limitsList(reader.checker, part));
  if (types.length === 1) return readAlternatives(reader, types[0] as Type, place);
  return readComposedList(reader, type, types, place).flatMap((shape) => alternative(shape, place));
}
