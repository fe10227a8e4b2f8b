import type { ObjectView, Type } from "../../compiler/checker.js";
import type { Shape } from "../../model/shapes.js";
import { scanHeritage } from "../shaping/annotations.js";
import { readClass } from "../classes/classes.js";
import { readArray, readMap } from "./collections.js";
import { isListType, isPosition, readComposedList } from "./composed-lists.js";
import { dependsOnParameter, readGenericMapped } from "./generic-mapped.js";
import { tagsIn } from "./inherited-tags.js";
import { intrinsicType, platformName, TAG_NAMES } from "../intrinsics.js";
import { applyTags, readIntersection } from "./intersections.js";
import { declaredName } from "./names.js";
import { readMappedBuiltIn } from "./mapped-built-ins.js";
import { classBehind } from "./mapped-classes.js";
import { collectionBehind } from "./mapped-collections.js";
import { readObject } from "./objects.js";
import type { Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import type { Alternative, Reader } from "../reader.js";
import { referenceTo } from "../references/references.js";
import { alternative, readAlternatives, readAnything } from "./types.js";

/** Any object type but an array or a tuple. */
export function readStructure(reader: Reader, type: Type, view: ObjectView, place: Place): readonly Alternative[] {
  const { checker } = reader;
  // `unknown & Check<…>` is just the tag to the compiler.
  if (intrinsicType(checker, type, TAG_NAMES)) return readIntersection(reader, type, [type], place);
  const platform = view.isClassOrInterface ? readPlatformType(reader, type, view, place) : undefined;
  if (platform) return alternative(platform, place);
  if (view.symbol && !view.isMapped) reader.noteSources(checker.declarationsOf(view.symbol));
  if (view.isClassOrInterface) scanHeritage(reader, view, place.way);
  const tagged = (read: (at: Place) => readonly Alternative[]) =>
    applyTags(reader, tagsIn(reader, { type, bindings: place.bindings }), place, read);
  if (isClassInstance(reader, view)) return tagged((at) => readClass(reader, type, view, at));
  if (isFunction(reader, type)) return alternative({ kind: "function" }, place);
  if (view.isMapped && dependsOnParameter(reader, type))
    return alternative(readGenericMapped(reader, type, place), place);
  if (isListType(checker, type)) return tagged((at) => readListInterface(reader, type, view, at));
  const builtIn = view.isMapped ? readMappedBuiltIn(reader, type, place) : undefined;
  if (builtIn) return builtIn;
  const viewed = view.isMapped ? classBehind(reader, type) : undefined;
  if (viewed) return readAlternatives(reader, viewed, place);
  const collection = collectionBehind(checker, type);
  if (collection?.kind === "Set") return alternative(readArray(reader, type, collection.value, place, "set"), place);
  if (collection?.kind === "Map")
    return alternative(readMap(reader, type, collection.key, collection.value, place), place);
  if (isEmpty(reader, type, view)) return alternative(readAnything(reader, "{}", "nullish", place), place);
  return tagged((at) => alternative(readObject(reader, type, at), at));
}

export function isClassInstance({ checker }: Reader, { isClassOrInterface, symbol }: ObjectView): boolean {
  return isClassOrInterface && symbol !== undefined && checker.nameIs(symbol, "class");
}

export function isFunction({ checker }: Reader, type: Type): boolean {
  return checker.signaturesOf(type, "call").length + checker.signaturesOf(type, "construct").length > 0;
}

/** The literal `{}`. An interface without members is an object with no keys, like any other. */
function isEmpty(reader: Reader, type: Type, view: ObjectView): boolean {
  const { checker } = reader;
  const hasMembers = checker.propertiesOf(type).length + checker.indexesOf(type).length > 0;
  return !hasMembers && !view.isClassOrInterface && !view.isMapped;
}

function readPlatformType(reader: Reader, type: Type, view: ObjectView, place: Place): Shape | undefined {
  const name = platformName(reader.checker, view.symbol);
  if (name === undefined || !view.symbol) return undefined;
  const [first, second] = view.typeArguments as [Type, Type];
  const { dates = ["iso"], coerce = false, freeze = false } = place.options;
  switch (name) {
    case "Date":
      return { kind: "date", formats: dates, coerce, freeze };
    case "URL":
      return { kind: "url" };
    case "Uint8Array":
      return { kind: "bytes" };
    case "Set":
    case "ReadonlySet":
      return readArray(reader, type, first, place, "set");
    case "Map":
    case "ReadonlyMap":
      return readMap(reader, type, first, second, place);
    case "Object":
      return readAnything(reader, name, "nullish", place);
    case "Function":
    case "CallableFunction":
    case "NewableFunction":
      return { kind: "function" };
    case "Promise":
    case "PromiseLike":
      return reader.report(
        problems.unmappable("a Promise", "Await it first and map the result, with Awaited<…> for its type"),
        place.way,
      );
    case "String":
    case "Number":
    case "Boolean":
    case "BigInt":
    case "Symbol":
      return reader.report(problems.unmappable(`the wrapper object ${name}`, `Write ${name.toLowerCase()}`), place.way);
  }
  // An interface such as `RequestInit` has no class behind it.
  if (!reader.checker.nameIs(view.symbol, "value")) return undefined;
  const reference = referenceTo(reader, view.symbol, place);
  return reference ? { kind: "instance", name, class: reference } : { kind: "never" };
}

/** An interface or mapped type that is made from an array or a tuple. */
function readListInterface(reader: Reader, type: Type, view: ObjectView, place: Place): Alternative[] {
  const { checker } = reader;
  const added = checker
    .propertiesOf(type)
    .filter((property) => !isPosition(property) && property.symbol.name !== "length")
    .filter(({ symbol, optional, key }) => !optional && key === "text" && !platformName(checker, symbol));
  for (const { symbol } of added) {
    const name = view.symbol ? declaredName(checker, view.symbol) : "the type";
    reader.report(
      problems.needsImplementation(name, `is an array with a required property "${symbol.name}"`),
      place.way,
    );
  }
  return readComposedList(reader, type, [type], place).flatMap((shape) => alternative(shape, place));
}
