import { problems } from "../../catalogue/problems.js";
import type { Checker, Type } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import type { Member } from "../../model/shapes.js";
import { isPlatformDeclaration, platformName } from "../../read/intrinsics.js";
import { sourceOfMapped } from "../../read/types/derivation.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import { collectionBehind } from "../../read/types/mapped-collections.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { assembleArray } from "./collections.js";
import { applyTags } from "./tags.js";

/**
 * To the compiler `number & Min<0>` extends `object`, so a `DeepPartial` maps its methods as if they were data. The same
 * befalls a branded primitive and a constrained array. The primitive or the array is what is meant.
 */
export function assembleMappedBuiltIn(assembler: Assembler, type: Type, place: Place): readonly Member[] | undefined {
  const { checker } = assembler;
  const whole = assembleMappedClass(assembler, type, place);
  if (whole) return whole;
  const wrapper = platformOwner(checker, type, "valueOf")?.text?.toLowerCase();
  const scalar = (["string", "number", "boolean", "bigint"] as const).find((kind) => kind === wrapper);
  const isArray = /^(Readonly)?Array$/.test(platformOwner(checker, type, "forEach")?.text ?? "");
  const isTuple = checker.propertiesOf(type).some(({ symbol }) => symbol.name === "0");
  const element = isArray && !isTuple ? checker.indexesOf(type)[0]?.value : undefined;
  if (!scalar && !element) return undefined;

  const source = sourceOfMapped(checker, { type, bindings: place.bindings });
  const tags = source ? tagsIn(assembler, source) : [];
  if (!source) {
    assembler.report(problems.lostConstraints(scalar ?? "array"), place.typePath);
    return [];
  }
  if (element)
    return applyTags(assembler, tags, place, (at) => alternative(assembleArray(assembler, type, element, at), at));
  return source && assembler.alternativesOf(source.type, { ...place, bindings: source.bindings });
}

/** For each class that is one value on the wire, a method by which to know it. */
const TELLING_METHODS = { Date: "getTime", URL: "toJSON", Uint8Array: "subarray", Buffer: "readUInt8" };

/** A `DeepPartial` does the same to a `Date`. Of a `Map` or a `Set` it leaves no trace of what is inside. */
function assembleMappedClass(assembler: Assembler, type: Type, place: Place): readonly Member[] | undefined {
  const { checker } = assembler;
  // `Partial<URL>` is a way to ask for some parts of one.
  if (platformName(checker, checker.aliasOf(type)?.symbol)) return undefined;
  for (const [name, method] of Object.entries(TELLING_METHODS)) {
    const owner = platformOwner(checker, type, method);
    if (owner?.text !== name) continue;
    const source = sourceOfMapped(checker, { type, bindings: place.bindings });
    if (source) return assembler.alternativesOf(source.type, { ...place, bindings: source.bindings });
    return assembler.alternativesOf(checker.typesAt([owner])[0] as Type, place);
  }
  const collection = /^(?:Readonly)?(Map|Set)$/.exec(platformOwner(checker, type, "forEach")?.text ?? "")?.[1];
  if (!collection || collectionBehind(checker, type)) return undefined;
  const instead = `Give the mapped type a branch for ${collection} before the one for object`;
  assembler.report(
    problems.unmappable(`a ${collection} whose methods were mapped as if they were data`, instead),
    place.typePath,
  );
  return [];
}

/** The name of the built-in interface that a property comes from. */
function platformOwner(checker: Checker, type: Type, name: string): Node | undefined {
  const property = checker.propertiesOf(type).find(({ symbol }) => symbol.name === name);
  const [declaration] = property ? checker.declarationsOf(property.symbol) : [];
  return declaration && isPlatformDeclaration(checker, declaration) ? declaration.parent.name : undefined;
}
