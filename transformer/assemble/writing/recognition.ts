import type { Name, ObjectView, Type } from "../../checker/checker.js";
import { UNNAMED } from "../../model/readers.js";
import {
  ANYTHING,
  coresOf,
  plain,
  UNCHECKED,
  type Core,
  type Field,
  type ObjectShape,
  type Value,
} from "../../model/shapes.js";
import { resolve } from "../../read/bindings.js";
import { intrinsicType, platformName, TAG_NAMES } from "../../read/intrinsics.js";
import { referenceTo } from "../../read/references/references.js";
import { isClassInstance, isFunction, lineageOf } from "../../read/types/kinds.js";
import { declaredName, nameOf } from "../../read/types/names.js";
import { isHidden } from "../../read/types/properties.js";
import { orderedProperties } from "../../read/types/property-order.js";
import { combine } from "../alternatives.js";
import type { Assembler } from "../assembler.js";
import { isValueType } from "../classes/planned-class.js";
import { keySource } from "../fields/key-sources.js";
import type { Place } from "../place.js";
import { assembleText } from "../types/leaves.js";

const LIST: Core = { kind: "array", ...UNNAMED, element: UNCHECKED };
const SET: Core = { kind: "set", ...UNNAMED, element: UNCHECKED };
const MAP: Core = { kind: "map", ...UNNAMED, key: UNCHECKED, value: UNCHECKED };

const PLATFORM_OUTLINES: Readonly<Record<string, Core>> = {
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
export function outlineOf(assembler: Assembler, type: Type, place: Place, isProperty = false): Value {
  const outlines = outlinesOf(assembler, type, place, isProperty);
  return outlines.includes(ANYTHING) ? UNCHECKED : combine(assembler, outlines.map(plain));
}

function outlinesOf(assembler: Assembler, unresolved: Type, outer: Place, isProperty: boolean): Core[] {
  const { checker } = assembler;
  const { type, bindings } = resolve(checker, { type: unresolved, bindings: outer.bindings });
  const place = { ...outer, bindings };
  const view = checker.view(type);
  switch (view.kind) {
    case "never":
      return [];
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "literal":
    case "template":
    case "casing":
      return coresOf(assembleText(assembler, type, place));
    case "array":
    case "tuple":
      return [LIST];
    case "union":
      return view.members.flatMap((member) => outlinesOf(assembler, member, place, isProperty));
    case "intersection": {
      const parts = view.members
        .filter((part) => !intrinsicType(checker, part, TAG_NAMES))
        .flatMap((part) => outlinesOf(assembler, part, place, isProperty));
      const main =
        parts.find((part) => part !== ANYTHING && part.kind !== "object") ??
        parts.find((part) => part.kind === "object" && part.lineage);
      return [main ?? (isProperty ? ANYTHING : objectOutline(assembler, type, place))];
    }
    case "structure": {
      const platform = view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
      if (platform && Object.hasOwn(PLATFORM_OUTLINES, platform)) return [PLATFORM_OUTLINES[platform] as Core];
      if (isFunction(assembler, type)) return [{ kind: "function" }];
      if (isProperty) return [{ kind: "anything", except: "nullish" }];
      const names = checker.propertiesOf(type).map(({ symbol }) => platformName(checker, symbol));
      if (names.includes("concat") && checker.indexesOf(type).length > 0) return [LIST];
      const isClass =
        isClassInstance(assembler, view) ||
        (platform ? checker.nameIs(view.symbol as Name, "value") : isValueType(assembler, type, view, place));
      return [{ ...objectOutline(assembler, type, place), ...(isClass && identityOf(assembler, view, place)) }];
    }
    case "any":
    case "unknown":
    case "object":
    case "symbol":
    case "unresolved":
    case "parameter":
    case "indexed":
    case "deferred":
      return [ANYTHING];
  }
}

function objectOutline(assembler: Assembler, type: Type, place: Place): ObjectShape {
  const { checker } = assembler;
  const fields = orderedProperties(checker, type)
    .filter((it) => it.key === "text" && !isHidden(assembler, it) && !checker.nameIs(it.symbol, "accessor"))
    .map(({ symbol: { name }, type: part, optional }): Field => ({
      name,
      role: "property",
      source: keySource(name, undefined),
      presence: optional ? "optional" : "required",
      shape: outlineOf(assembler, part, place, true),
    }))
    // Every object inherits `toString` and its kin, so they say nothing.
    .filter(({ name }) => !(name in Object.prototype));
  const name = nameOf(checker, type, place.bindings);
  return { kind: "object", ...UNNAMED, name, fields, indexes: [], unknownKeys: "drop" };
}

/** A class that cannot be reached can still be written. It matters only in a union, which checks for itself. */
export function identityOf(
  assembler: Assembler,
  view: ObjectView,
  place: Place,
): Required<Pick<ObjectShape, "lineage">> & Pick<ObjectShape, "instanceOf" | "isExactClass"> {
  const { checker } = assembler;
  const isConcrete = checker.declarationsOf(view.symbol as Name).every((it) => !checker.hasModifier(it, "Abstract"));
  return {
    isExactClass: isConcrete && (place.variants.length > 0 || place.isListed),
    instanceOf: assembler.quietly(() => referenceTo(assembler, view.symbol as Name, place.typePath)),
    lineage: lineageOf(assembler, view.target).map((symbol) => declaredName(assembler.checker, symbol)),
  };
}
