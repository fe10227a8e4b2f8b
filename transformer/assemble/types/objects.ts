import { problems } from "../../catalogue/problems.js";
import type { Property, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import type { Node } from "../../checker/syntax.js";
import type { Core, Field, Index } from "../../model/shapes.js";
import type { Bound } from "../../read/bindings.js";
import { readSuggestion } from "../../read/classes/suggestions.js";
import { resolveAlias } from "../../read/intrinsics.js";
import { fullNameOf, nameOf } from "../../read/types/names.js";
import { isComputedByClass, isHidden, isMethod, memberOf } from "../../read/types/properties.js";
import { orderedProperties } from "../../read/types/property-order.js";
import { propertyStep, type TypePath } from "../../read/type-path.js";
import {
  absorbedMembers,
  modifierNamesOf,
  modifiersAt,
  refuseAll,
  trailOfEntries,
} from "../../read/modifiers/resolver.js";
import { queriesIn } from "../../read/types/queries.js";
import type { Assembler } from "../assembler.js";
import { watchDecorators } from "../classes/decorators.js";
import { createObject } from "../containers.js";
import { docsOfMember } from "../fields/documented-fields.js";
import { rebound, type Place, type PlaceOf } from "../place.js";
import { assembleText } from "./leaves.js";

/** A plain object. `parts` stand in for an intersection that has a type parameter among its members. */
export function assembleObject(
  assembler: Assembler,
  type: Type,
  place: Place,
  adjust: (properties: readonly Property[]) => readonly Property[] = (properties) => properties,
  parts: readonly Bound[] = [{ type, bindings: place.bindings }],
): Core {
  const { checker } = assembler;
  const isRecord = place.options.coerce
    ? checker.indexesOf(type).length > 0 && checker.propertiesOf(type).length === 0
    : undefined;
  return createObject(assembler, type, place, { viewOf: classesBehind(assembler, type), isRecord }, (placeOf) => {
    const fields = new Map<string, Field>();
    const indexes: Index[] = [];
    const declared: Node[] = [];
    for (const part of parts) {
      const within: PlaceOf = (step, mayEnd) => rebound(placeOf(step, mayEnd), part.bindings);
      const properties = adjust(orderedProperties(assembler.checker, part.type));
      const others = properties.filter((property) => !isKey(assembler, property, place));
      // One such is enough to need a converter, and the rest of the type is then beside the point.
      if (assembler.builds && others.some((it) => !it.optional && refuse(assembler, part.type, it, place))) break;
      for (const property of others.length > 0 ? properties.filter((it) => !others.includes(it)) : properties) {
        const { name } = property.symbol;
        if (fields.has(name)) continue;
        const isPatched = place.isPatch && property.optional;
        const member = memberOf(assembler, property, part.type);
        if (!isPlainProperty(assembler.checker, property)) declared.push(...member.declarations);
        fields.set(
          name,
          assembler.fieldOf(
            place.inheritedByKey || isPatched ? { ...member, isPatched, ...place.inheritedByKey?.get(name) } : member,
            within,
          ),
        );
      }
      const holder = { bindings: part.bindings, outerTrail: place.trail };
      const keeps = assembler.purpose === "map" && place.options.unknownKeys === "keep";
      for (const member of absorbedMembers(assembler, part.type, holder, keeps))
        if (!fields.has(member.name)) fields.set(member.name, assembler.fieldOf(member, within));
      indexes.push(...assembleIndexes(assembler, part.type, within));
    }
    // `Pick<User, "email">` is a plain object, whose properties still have their decorators.
    if (assembler.purpose !== "is" && declared.length > 0)
      watchDecorators(assembler, nameOf(assembler.checker, type, place.bindings) ?? "the type", declared, place);
    return { fields: [...fields.values()], indexes };
  });
}

const isPlainProperty = memoizeFor(
  (checker, { symbol, key }: Property) =>
    key === "text" &&
    !checker.nameIs(symbol, "method") &&
    checker.declarationsOf(symbol).every((it) => checker.is(it, "PropertySignature")),
);

/** For a type that was made from a class, the classes that declare its properties. */
function classesBehind({ checker, ids, purpose }: Assembler, type: Type): number[] | undefined {
  const view = checker.view(type);
  if (purpose !== "map" || view.kind !== "structure" || !view.isMapped) return undefined;
  const owners = checker.propertiesOf(type).map(({ symbol }) => {
    const [declaration] = checker.declarationsOf(symbol);
    return checker.is(declaration, "Parameter") ? declaration?.parent.parent : declaration?.parent;
  });
  const isClass = (it: Node | undefined) => checker.is(it, "ClassDeclaration") || checker.is(it, "ClassExpression");
  return owners.some(isClass) ? [...new Set(owners.filter(isClass))].map((it) => ids.of(it)) : undefined;
}

const isCallable = (assembler: Assembler, property: Property) =>
  isMethod(assembler, property) && assembler.checker.signaturesOf(property.type, "call").length > 0;

/** Whether a plain object has this property as a key. */
function isKey(assembler: Assembler, property: Property, place: Place): boolean {
  const { optional, key } = property;
  // `constructor(init: Partial<Square>)` is likely to copy all that it gets.
  if (optional && place.isFlattened && assembler.builds && isComputedByClass(assembler, property)) return false;
  if (isPlainProperty(assembler.checker, property)) return true;
  if (optional && place.isPatch && isComputedByClass(assembler, property))
    return modifierNamesOf(assembler, memberOf(assembler, property)).includes("OutputOnly");
  // An instance is a `Partial` of its class, and its methods are no data.
  if (assembler.purpose === "write" && isMethod(assembler, property) && isComputedByClass(assembler, property))
    return false;
  const needsCode = !optional && assembler.purpose !== "is" && isCallable(assembler, property);
  return key === "text" && !isHidden(assembler, property) && !needsCode;
}

/** Reports a required property that no plain object could supply, and says whether it did. */
function refuse(assembler: Assembler, owner: Type, property: Property, { bindings, typePath }: Place): boolean {
  const { symbol, key } = property;
  const needsCode = (reason: string, at: TypePath) => {
    const name = fullNameOf(assembler.checker, owner, bindings);
    assembler.report(problems.needsImplementation(name, reason, readSuggestion(assembler, owner)), at);
  };
  if (isCallable(assembler, property) && key !== "text") needsCode("has the method of a symbol", typePath);
  else if (isCallable(assembler, property))
    needsCode(`has the method ${symbol.name}()`, { step: propertyStep(symbol.name), before: typePath });
  else if (key !== "symbol") needsCode("has private members", typePath);
  else if (!isRealSymbol(assembler, property)) return false;
  else
    assembler.report(problems.unmappable("a key that is a symbol", "Make it optional, or use a string key"), typePath);
  return true;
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
    const queries = declaration?.type ? queriesIn(assembler, [declaration.type]) : place.queries;
    const isDeclared = declaration && assembler.checker.is(declaration, "IndexSignature");
    const docs = isDeclared ? docsOfMember(assembler, value, [declaration], place) : place.docs;
    const [ofKeys, trail] = ["[key]", "[]"].map((step) => trailOfEntries(assembler, type, step, place));
    if (ofKeys) refuseAll(assembler, modifiersAt(assembler, ofKeys, key).modifiers, "key", place.typePath);
    const index = {
      key: assembleText(assembler, key, { ...placeOf("[key]"), trail: undefined }),
      value: assembler.shapeOf(value, { ...place, queries, docs, trail }),
    };
    return [{ index, key }];
  });
  const { typeText } = assembler.checker;
  return indexes.sort((a, b) => (typeText(a.key) < typeText(b.key) ? -1 : 1)).map(({ index }) => index);
}
