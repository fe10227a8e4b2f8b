import type { Name, ObjectView, Type } from "../../compiler/checker.js";
import { NEVER, type Field, type ObjectShape, type Shape } from "../../model/shapes.js";
import { keySource } from "../shaping/fields.js";
import { intrinsicType, platformName, TAG_NAMES } from "../intrinsics.js";
import { declaredName, nameOf } from "../types/names.js";
import { isHidden } from "../types/objects.js";
import { resolve, type Place } from "../place.js";
import { orderedProperties } from "../types/property-order.js";
import type { Reader } from "../reader.js";
import { referenceTo } from "../references/references.js";
import { isClassInstance, isFunction } from "../types/structures.js";
import { combine, readText } from "../types/types.js";

const ANYTHING: Shape = { kind: "anything", except: "nothing" };
const UNNAMED = { name: undefined, freeze: false, maxDepth: undefined } as const;
const LIST: Shape = { kind: "array", ...UNNAMED, element: ANYTHING };
const SET: Shape = { kind: "set", ...UNNAMED, element: ANYTHING };
const MAP: Shape = { kind: "map", ...UNNAMED, key: ANYTHING, value: ANYTHING };

const PLATFORM_OUTLINES: Readonly<Record<string, Shape>> = {
  Date: { kind: "date", formats: ["iso"], coerce: false, freeze: false },
  URL: { kind: "url" },
  Uint8Array: { kind: "bytes" },
  Set: SET,
  ReadonlySet: SET,
  Map: MAP,
  ReadonlyMap: MAP,
};

/**
 * Enough of a type to know its values when one is met: their kind, class and scalar properties. What a serializer takes
 * may hold things that no shape can, so this looks no deeper and reports nothing.
 */
export function outlineOf(reader: Reader, type: Type, place: Place, isProperty = false): Shape {
  const outlines = outlinesOf(reader, type, place, isProperty);
  if (outlines.includes(ANYTHING)) return ANYTHING;
  return combine(
    reader,
    outlines.map((shape) => ({ shape, coerce: false })),
  );
}

function outlinesOf(reader: Reader, unresolved: Type, outer: Place, isProperty: boolean): Shape[] {
  const { checker } = reader;
  const { type, bindings } = resolve(checker, { type: unresolved, bindings: outer.bindings });
  const place = { ...outer, bindings };
  const view = checker.view(type);
  switch (view.kind) {
    case "never":
      return [NEVER];
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "literal":
    case "template":
    case "casing":
      return [readText(reader, type, place)];
    case "array":
    case "tuple":
      return [LIST];
    case "union":
      return view.members.flatMap((member) => outlinesOf(reader, member, place, isProperty));
    case "intersection": {
      const parts = view.members
        .filter((part) => !intrinsicType(checker, part, TAG_NAMES))
        .flatMap((part) => outlinesOf(reader, part, place, isProperty));
      const main =
        parts.find((part) => part !== ANYTHING && part.kind !== "object") ??
        parts.find((part) => part.kind === "object" && part.lineage);
      return [main ?? (isProperty ? ANYTHING : objectOutline(reader, type, place))];
    }
    case "structure": {
      const platform = view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
      if (platform && Object.hasOwn(PLATFORM_OUTLINES, platform)) return [PLATFORM_OUTLINES[platform] as Shape];
      if (isFunction(reader, type)) return [{ kind: "function" }];
      if (isProperty) return [{ kind: "anything", except: "nullish" }];
      const names = checker.propertiesOf(type).map(({ symbol }) => platformName(checker, symbol));
      if (names.includes("concat") && checker.indexesOf(type).length > 0) return [LIST];
      const isClass = isClassInstance(reader, view) || (platform && checker.nameIs(view.symbol as Name, "value"));
      return [{ ...objectOutline(reader, type, place), ...(isClass && identityOf(reader, view, place)) }];
    }
    default:
      return [ANYTHING];
  }
}

function objectOutline(reader: Reader, type: Type, place: Place): ObjectShape {
  const { checker } = reader;
  const fields = orderedProperties(checker, type)
    .filter((it) => it.key === "text" && !isHidden(reader, it) && !checker.nameIs(it.symbol, "accessor"))
    .map(({ symbol: { name }, type: part, optional }): Field => ({
      name,
      role: "property",
      source: keySource(name, undefined),
      presence: optional ? "optional" : "required",
      shape: outlineOf(reader, part, place, true),
    }))
    // Every object inherits `toString` and its kin, so they say nothing.
    .filter(({ name }) => !(name in Object.prototype));
  const name = nameOf(checker, type, place.bindings);
  return { kind: "object", ...UNNAMED, name, fields, indexes: [], unknownKeys: "drop" };
}

/** A class that cannot be reached can still be written. It matters only in a union, which checks for itself. */
export function identityOf(
  reader: Reader,
  view: ObjectView,
  place: Place,
): Required<Pick<ObjectShape, "lineage">> & Pick<ObjectShape, "instanceOf"> {
  return {
    instanceOf: reader.quietly(() => referenceTo(reader, view.symbol as Name, place)),
    lineage: lineageOf(reader, view.target).map((symbol) => declaredName(reader.checker, symbol)),
  };
}

/** A class, and then its bases. */
export function lineageOf(reader: Reader, type: Type): Name[] {
  const view = reader.checker.view(type);
  if (view.kind === "intersection") return view.members.flatMap((member) => lineageOf(reader, member));
  if (view.kind !== "structure" || !view.isClassOrInterface || !view.symbol) return [];
  return [view.symbol, ...reader.checker.baseTypesOf(view.target).flatMap((base) => lineageOf(reader, base))];
}
