import type { Checker, Type } from "../../compiler/checker.js";
import { readArray } from "./collections.js";
import { hasTagKey, sourceOfMapped, tagsIn } from "./inherited-tags.js";
import { applyTags } from "./intersections.js";
import { isPlatformDeclaration } from "../intrinsics.js";
import type { Place } from "../place.js";
import { problems } from "../problems.js";
import type { Alternative, Reader } from "../reader.js";
import { alternative, readAlternatives } from "./types.js";

/**
 * To the compiler `number & Min<0>` extends `object`, so a `DeepPartial` maps its methods as if they were data. The same
 * befalls a branded primitive and a constrained array. The primitive or the array is what is meant.
 */
export function readMappedBuiltIn(reader: Reader, type: Type, place: Place): readonly Alternative[] | undefined {
  const { checker } = reader;
  const wrapper = platformOwnerOf(checker, type, "valueOf")?.toLowerCase();
  const scalar = (["string", "number", "boolean", "bigint"] as const).find((kind) => kind === wrapper);
  const isArray = /^(Readonly)?Array$/.test(platformOwnerOf(checker, type, "forEach") ?? "");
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

/** The built-in interface that a property comes from. */
function platformOwnerOf(checker: Checker, type: Type, name: string): string | undefined {
  const property = checker.propertiesOf(type).find(({ symbol }) => symbol.name === name);
  const [declaration] = property ? checker.declarationsOf(property.symbol) : [];
  return declaration && isPlatformDeclaration(checker, declaration) ? declaration.parent.name?.text : undefined;
}
