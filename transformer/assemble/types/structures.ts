import { problems } from "../../catalogue/problems.js";
import type { ObjectView, Type } from "../../checker/checker.js";
import type { Member } from "../../model/shapes.js";
import { intrinsicType, platformName, TAG_NAMES } from "../../read/intrinsics.js";
import { tagsIn } from "../../read/types/inherited-tags.js";
import { dependsOnParameter, isClassInstance, isFunction } from "../../read/types/kinds.js";
import { isListType, isPosition } from "../../read/types/lists.js";
import { classBehind } from "../../read/types/mapped-classes.js";
import { collectionBehind } from "../../read/types/mapped-collections.js";
import { declaredName } from "../../read/types/names.js";
import { alternative } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { assembleClass } from "../classes/classes.js";
import { isValueType } from "../classes/planned-class.js";
import type { Place } from "../place.js";
import { assembleArray, assembleMap } from "./collections.js";
import { assembleComposedList } from "./composed-lists.js";
import { assembleGenericMapped } from "./generic-mapped.js";
import { assembleIntersection } from "./intersections.js";
import { assembleAnything } from "./leaves.js";
import { assembleMappedBuiltIn } from "./mapped-built-ins.js";
import { assembleObject } from "./objects.js";
import { assemblePlatformType } from "./platform-types.js";
import { applyTags } from "./tags.js";

/** Any object type but an array or a tuple. */
export function assembleStructure(assembler: Assembler, type: Type, view: ObjectView, place: Place): readonly Member[] {
  const { checker } = assembler;
  // `unknown & Check<…>` is just the tag to the compiler.
  if (intrinsicType(checker, type, TAG_NAMES)) return assembleIntersection(assembler, type, [type], place);
  if (!isClassInstance(assembler, view) && isValueType(assembler, type, view, place))
    return assembleClass(assembler, type, view, place);
  const platform = view.isClassOrInterface ? assemblePlatformType(assembler, type, view, place) : undefined;
  if (platform) return platform;
  if (view.symbol && !view.isMapped) assembler.noteSources(checker.declarationsOf(view.symbol));
  const tagged = (read: (at: Place) => readonly Member[]) =>
    applyTags(assembler, tagsIn(assembler, { type, bindings: place.bindings }), place, read);
  if (isClassInstance(assembler, view)) return tagged((at) => assembleClass(assembler, type, view, at));
  if (isFunction(assembler, type)) return alternative({ kind: "function" }, place);
  if (view.isMapped && dependsOnParameter(assembler, type))
    return alternative(assembleGenericMapped(assembler, type, place), place);
  if (isListType(checker, type)) return tagged((at) => assembleListInterface(assembler, type, view, at));
  const builtIn = view.isMapped ? assembleMappedBuiltIn(assembler, type, place) : undefined;
  if (builtIn) return builtIn;
  const viewed = view.isMapped ? classBehind(assembler, type) : undefined;
  if (viewed) return assembler.alternativesOf(viewed, place);
  const collection = collectionBehind(checker, type);
  if (collection?.kind === "Set")
    return alternative(assembleArray(assembler, type, collection.value, place, "set"), place);
  if (collection?.kind === "Map")
    return alternative(assembleMap(assembler, type, collection.key, collection.value, place), place);
  if (isEmpty(assembler, type, view)) return alternative(assembleAnything(assembler, "{}", "nullish", place), place);
  return tagged((at) => alternative(assembleObject(assembler, type, at), at));
}

/** The literal `{}`. An interface without members is an object with no keys, like any other. */
function isEmpty(assembler: Assembler, type: Type, view: ObjectView): boolean {
  const { checker } = assembler;
  const hasMembers = checker.propertiesOf(type).length + checker.indexesOf(type).length > 0;
  return !hasMembers && !view.isClassOrInterface && !view.isMapped;
}

/** An interface or mapped type that is made from an array or a tuple. */
function assembleListInterface(assembler: Assembler, type: Type, view: ObjectView, place: Place): Member[] {
  const { checker } = assembler;
  const added = checker
    .propertiesOf(type)
    .filter((property) => !isPosition(property) && property.symbol.name !== "length")
    .filter(({ symbol, optional, key }) => !optional && key === "text" && !platformName(checker, symbol));
  for (const { symbol } of added) {
    const name = view.symbol ? declaredName(checker, view.symbol) : "the type";
    assembler.report(
      problems.needsImplementation(name, `is an array with a required property "${symbol.name}"`),
      place.typePath,
    );
  }
  return assembleComposedList(assembler, type, [type], place).flatMap((shape) => alternative(shape, place));
}
