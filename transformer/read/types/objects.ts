import type { Property, Type } from "../../compiler/checker.js";
import { memoizeFor } from "../../compiler/shared.js";
import type { Node } from "../../compiler/syntax.js";
import { checkKeys } from "../shaping/key-checks.js";
import type { Field, Index, ObjectShape, Outcome, Shape } from "../../model/shapes.js";
import { scanAnnotation } from "../shaping/annotations.js";
import { containerBase, fillContainer } from "./collections.js";
import { readField, tagField, type Member } from "../shaping/fields.js";
import { resolveAlias } from "../intrinsics.js";
import { nameOf } from "./names.js";
import { propertyStep, rebound, type Bound, type Place } from "../place.js";
import { problems } from "../../catalogue/problems.js";
import { orderedProperties } from "./property-order.js";
import type { Reader } from "../reader.js";
import { readText, readType } from "./types.js";

export type PlaceOf = (step: string, mayEnd?: boolean) => Place;

/** An object shape of any sort: plain, a class, or a list of parameters. `readMembers` runs later. */
export function createObject(
  reader: Reader,
  type: Type,
  place: Place,
  extras: Partial<
    Pick<
      ObjectShape,
      "name" | "builder" | "memberNames" | "entrusted" | "restored" | "instanceOf" | "lineage" | keyof Outcome
    >
  >,
  readMembers: (placeOf: PlaceOf) => { fields: Field[]; indexes?: Index[] },
): ObjectShape {
  const unknownKeys = place.isFlattened ? "drop" : (place.options.unknownKeys ?? "drop");
  const shape: ObjectShape = {
    kind: "object",
    ...containerBase(reader, type, place),
    fields: [],
    indexes: [],
    unknownKeys,
    ...extras,
  };
  fillContainer(reader, type, place, (placeOf) => {
    const { fields, indexes = [] } = readMembers(placeOf);
    shape.fields = reader.purpose === "is" ? fields : [...place.variants.map((it) => tagField(it, place)), ...fields];
    shape.indexes = indexes;
    reader.countFields(fields.length);
    reader.checkLater(() => checkKeys(reader, shape, place.way));
  });
  return shape;
}

/** A plain object. `parts` stand in for an intersection that has a type parameter among its members. */
export function readObject(
  reader: Reader,
  type: Type,
  place: Place,
  adjust: (properties: readonly Property[]) => readonly Property[] = (properties) => properties,
  parts: readonly Bound[] = [{ type, bindings: place.bindings }],
): Shape {
  return createObject(reader, type, place, {}, (placeOf) => {
    const fields = new Map<string, Field>();
    const indexes: Index[] = [];
    for (const part of parts) {
      const within: PlaceOf = (step, mayEnd) => rebound(placeOf(step, mayEnd), part.bindings);
      for (const property of adjust(orderedProperties(reader.checker, part.type))) {
        if (!isData(reader, part.type, property, place) || fields.has(property.symbol.name)) continue;
        fields.set(property.symbol.name, readField(reader, memberOf(reader, property, part.type), within));
      }
      indexes.push(...readIndexes(reader, part.type, within));
    }
    return { fields: [...fields.values()], indexes };
  });
}

export function memberOf(reader: Reader, { symbol, type, optional }: Property, owner: Type): Member {
  const declarations = reader.checker.declarationsOf(symbol);
  return {
    name: symbol.name,
    symbol,
    type,
    owner,
    declarations,
    role: "property",
    presence: optional ? "optional" : "required",
  };
}

export function isMethod({ checker }: Reader, { symbol }: Property): boolean {
  // Through a mapped type, only the declaration still says so.
  return (
    checker.nameIs(symbol, "method") || checker.declarationsOf(symbol).some((it) => checker.is(it, "MethodDeclaration"))
  );
}

export function isHidden({ checker }: Reader, { symbol, key }: Property): boolean {
  const declarations = checker.declarationsOf(symbol);
  return (
    key === "private" ||
    declarations.some((it) => checker.hasModifier(it, "Private") || checker.hasModifier(it, "Protected"))
  );
}

/** A class's method, or its getter with no setter. A type such as `Partial<Square>` has them as properties. */
export function isComputedByClass({ checker }: Reader, { symbol }: Property): boolean {
  const isComputed = (it: Node) =>
    (checker.is(it, "GetAccessor") || checker.is(it, "MethodDeclaration")) &&
    (checker.is(it.parent, "ClassDeclaration") || checker.is(it.parent, "ClassExpression"));
  const declarations = checker.declarationsOf(symbol);
  return declarations.length > 0 && declarations.every(isComputed);
}

const isPlainProperty = memoizeFor(
  (checker, { symbol, key }: Property) =>
    key === "text" &&
    !checker.nameIs(symbol, "method") &&
    checker.declarationsOf(symbol).every((it) => checker.is(it, "PropertySignature")),
);

/** Whether a plain object has this property as a key. Reports a property that no plain object could supply. */
function isData(reader: Reader, owner: Type, property: Property, place: Place): boolean {
  const { checker } = reader;
  const { symbol, optional, key } = property;
  // `constructor(init: Partial<Square>)` is likely to copy all that it gets.
  if (optional && place.isFlattened && reader.builds && isComputedByClass(reader, property)) return false;
  if (isPlainProperty(checker, property)) return true;
  const method = isMethod(reader, property) && checker.signaturesOf(property.type, "call").length > 0;
  // An instance is a `Partial` of its class, and its methods are no data.
  if (reader.purpose === "write" && isMethod(reader, property) && isComputedByClass(reader, property)) return false;
  if (key === "text" && !isHidden(reader, property) && !(method && !optional && reader.purpose !== "is")) return true;
  if (optional || !reader.builds) return false;
  const name = nameOf(checker, owner, place.bindings) ?? "the type";
  if (method)
    reader.report(
      problems.needsImplementation(name, `has the method ${key === "text" ? `${symbol.name}()` : "of a symbol"}`),
      { step: key === "text" ? propertyStep(symbol.name) : "", before: place.way },
    );
  else if (key !== "symbol") reader.report(problems.needsImplementation(name, "has private members"), place.way);
  else if (isRealSymbol(reader, property))
    reader.report(problems.unmappable("a key that is a symbol", "Make it optional, or use a string key"), place.way);
  return false;
}

/** A brand's symbol is only declared. One that is made with `Symbol()` is a key that code will read. */
function isRealSymbol({ checker }: Reader, { symbol }: Property): boolean {
  const keys = checker.declarationsOf(symbol).flatMap(({ name }) => name?.expression ?? []);
  const [key] = checker.namesAt(keys).map((it) => resolveAlias(checker, it));
  return key !== undefined && checker.declarationsOf(key).some(({ initializer }) => initializer !== undefined);
}

export function readIndexes(reader: Reader, type: Type, placeOf: PlaceOf): Index[] {
  const indexes = reader.checker.indexesOf(type).flatMap(({ key, value, declaration }) => {
    if (reader.checker.view(key).kind === "symbol") return [];
    const place = placeOf("[]");
    const queries = declaration?.type ? scanAnnotation(reader, declaration.type, place.way) : place.queries;
    const index = {
      key: readText(reader, key, placeOf("[key]")),
      value: readType(reader, value, { ...place, queries }),
    };
    return [{ index, key }];
  });
  const { typeText } = reader.checker;
  return indexes.sort((a, b) => (typeText(a.key) < typeText(b.key) ? -1 : 1)).map(({ index }) => index);
}
