import { problems } from "../../catalogue/problems.js";
import type { Property, Type } from "../../compiler/checker.js";
import { memoizeFor } from "../../compiler/shared.js";
import type { Field, Index, Shape } from "../../model/shapes.js";
import type { Bound } from "../../read/bindings.js";
import { resolveAlias } from "../../read/intrinsics.js";
import { nameOf } from "../../read/types/names.js";
import { isComputedByClass, isHidden, isMethod, memberOf } from "../../read/types/properties.js";
import { orderedProperties } from "../../read/types/property-order.js";
import { propertyStep } from "../../read/way.js";
import { scanAnnotation } from "../../read/wiring/annotations.js";
import type { Assembler } from "../assembler.js";
import { createObject } from "../containers.js";
import { rebound, type Place, type PlaceOf } from "../place.js";
import { assembleText } from "./leaves.js";

/** A plain object. `parts` stand in for an intersection that has a type parameter among its members. */
export function assembleObject(
  assembler: Assembler,
  type: Type,
  place: Place,
  adjust: (properties: readonly Property[]) => readonly Property[] = (properties) => properties,
  parts: readonly Bound[] = [{ type, bindings: place.bindings }],
): Shape {
  return createObject(assembler, type, place, {}, (placeOf) => {
    const fields = new Map<string, Field>();
    const indexes: Index[] = [];
    for (const part of parts) {
      const within: PlaceOf = (step, mayEnd) => rebound(placeOf(step, mayEnd), part.bindings);
      for (const property of adjust(orderedProperties(assembler.checker, part.type))) {
        if (!isData(assembler, part.type, property, place) || fields.has(property.symbol.name)) continue;
        fields.set(property.symbol.name, assembler.fieldOf(memberOf(assembler, property, part.type), within));
      }
      indexes.push(...assembleIndexes(assembler, part.type, within));
    }
    return { fields: [...fields.values()], indexes };
  });
}

const isPlainProperty = memoizeFor(
  (checker, { symbol, key }: Property) =>
    key === "text" &&
    !checker.nameIs(symbol, "method") &&
    checker.declarationsOf(symbol).every((it) => checker.is(it, "PropertySignature")),
);

/** Whether a plain object has this property as a key. Reports a property that no plain object could supply. */
function isData(assembler: Assembler, owner: Type, property: Property, place: Place): boolean {
  const { checker } = assembler;
  const { symbol, optional, key } = property;
  // `constructor(init: Partial<Square>)` is likely to copy all that it gets.
  if (optional && place.isFlattened && assembler.builds && isComputedByClass(assembler, property)) return false;
  if (isPlainProperty(checker, property)) return true;
  const method = isMethod(assembler, property) && checker.signaturesOf(property.type, "call").length > 0;
  // An instance is a `Partial` of its class, and its methods are no data.
  if (assembler.purpose === "write" && isMethod(assembler, property) && isComputedByClass(assembler, property))
    return false;
  if (key === "text" && !isHidden(assembler, property) && !(method && !optional && assembler.purpose !== "is"))
    return true;
  if (optional || !assembler.builds) return false;
  const name = nameOf(checker, owner, place.bindings) ?? "the type";
  if (method)
    assembler.report(
      problems.needsImplementation(name, `has the method ${key === "text" ? `${symbol.name}()` : "of a symbol"}`),
      { step: key === "text" ? propertyStep(symbol.name) : "", before: place.way },
    );
  else if (key !== "symbol") assembler.report(problems.needsImplementation(name, "has private members"), place.way);
  else if (isRealSymbol(assembler, property))
    assembler.report(problems.unmappable("a key that is a symbol", "Make it optional, or use a string key"), place.way);
  return false;
}

/** A brand's symbol is only declared. One that is made with `Symbol()` is a key that code will read. */
function isRealSymbol({ checker }: Assembler, { symbol }: Property): boolean {
  const keys = checker.declarationsOf(symbol).flatMap(({ name }) => name?.expression ?? []);
  const [key] = checker.namesAt(keys).map((it) => resolveAlias(checker, it));
  return key !== undefined && checker.declarationsOf(key).some(({ initializer }) => initializer !== undefined);
}

export function assembleIndexes(assembler: Assembler, type: Type, placeOf: PlaceOf): Index[] {
  const indexes = assembler.checker.indexesOf(type).flatMap(({ key, value, declaration }) => {
    if (assembler.checker.view(key).kind === "symbol") return [];
    const place = placeOf("[]");
    const queries = declaration?.type ? scanAnnotation(assembler, declaration.type, place.way) : place.queries;
    const index = {
      key: assembleText(assembler, key, placeOf("[key]")),
      value: assembler.shapeOf(value, { ...place, queries }),
    };
    return [{ index, key }];
  });
  const { typeText } = assembler.checker;
  return indexes.sort((a, b) => (typeText(a.key) < typeText(b.key) ? -1 : 1)).map(({ index }) => index);
}
