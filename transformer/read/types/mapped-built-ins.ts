import type { Checker, Type } from "../../compiler/checker.js";
import { readArray } from "./collections.js";
import { hasTagKey, sourceOfMapped, tagsIn } from "./inherited-tags.js";
import { applyTags } from "./intersections.js";
import type { Node } from "../../compiler/syntax.js";
import { collectionBehind } from "./mapped-collections.js";
import { isPlatformDeclaration, platformName } from "../intrinsics.js";
import type { Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { alternative, readAlternatives } from "./types.js";

/**
 * To the compiler `number & Min<0>` extends `object`, so a `DeepPartial` maps its methods as if they were data. The same
 * befalls a branded primitive and a constrained array. The primitive or the array is what is meant.
 */
export function readMappedBuiltIn(reader: Reader, type: Type, place: Place): readonly Alternative[] | undefined {
  const { checker } = reader;
  const whole = readMappedClass(reader, type, place);
  if (whole) return whole;
  const wrapper = platformOwner(checker, type, "valueOf")?.text?.toLowerCase();
  const scalar = (["string", "number", "boolean", "bigint"] as const).find((kind) => kind === wrapper);
  const isArray = /^(Readonly)?Array$/.test(platformOwner(checker, type, "forEach")?.text ?? "");
  const isTuple = checker.propertiesOf(type).some(({ symbol }) => symbol.name === "0");
  const element = isArray && !isTuple ? checker.indexesOf(type)[0]?.value : undefined;
  if (!scalar && !element) return undefined;

  const source = sourceOfMapped(checker, { type, bindings: place.bindings });
  const tags = source ? tagsIn(reader, source) : [];
  if (tags.length === 0 && hasTagKey(checker, type)) {
    reader.report(problems.lostConstraints(scalar ?? "array"), place.way);
    return [];
  }
  if (element) return applyTags(reader, tags, place, (at) => alternative(readArray(reader, type, element, at), at));
  if (source) return readAlternatives(reader, source.type, { ...place, bindings: source.bindings });
  return scalar && alternative({ kind: scalar }, place);
}

/** For each class that is one value on the wire, a method by which to know it. */
const TELLING_METHODS = { Date: "getTime", URL: "toJSON", Uint8Array: "subarray" };

/** A `DeepPartial` does the same to a `Date`. Of a `Map` or a `Set` it leaves no trace of what is inside. */
function readMappedClass(reader: Reader, type: Type, place: Place): readonly Alternative[] | undefined {
  const { checker } = reader;
  // `Partial<URL>` is a way to ask for some parts of one.
  if (platformName(checker, checker.aliasOf(type)?.symbol)) return undefined;
  for (const [name, method] of Object.entries(TELLING_METHODS)) {
    const owner = platformOwner(checker, type, method);
    if (owner?.text === name && !hasTagKey(checker, type))
      return readAlternatives(reader, checker.typesAt([owner])[0] as Type, place);
  }
  const collection = /^(?:Readonly)?(Map|Set)$/.exec(platformOwner(checker, type, "forEach")?.text ?? "")?.[1];
  if (!collection || collectionBehind(checker, type)) return undefined;
  const instead = `Give the mapped type a branch for ${collection} before the one for object`;
  reader.report(
    problems.unmappable(`a ${collection} whose methods were mapped as if they were data`, instead),
    place.way,
  );
  return [];
}

/** The name of the built-in interface that a property comes from. */
function platformOwner(checker: Checker, type: Type, name: string): Node | undefined {
  const property = checker.propertiesOf(type).find(({ symbol }) => symbol.name === name);
  const [declaration] = property ? checker.declarationsOf(property.symbol) : [];
  return declaration && isPlatformDeclaration(checker, declaration) ? declaration.parent.name : undefined;
}
