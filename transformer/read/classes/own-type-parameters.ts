import type { Property, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import type { Restored } from "../../model/shapes.js";
import { NO_BINDINGS, resolve } from "../bindings.js";
import type { Reader } from "../reader.js";
import { isBlankType, typesIn } from "../types/kinds.js";
import { dataFieldsOf, isComputedByClass, type Member } from "../types/properties.js";
import { fieldsHolding, mayTouchField } from "./constructor-bodies.js";

// A lone parameter whose type is made from the class itself: `User`, `Partial<User>`, `Omit<User, "id">`.

export interface Copied {
  readonly type: Type;
  readonly properties: Property[];
}

function onlyTypeOf(reader: Reader, { type, bindings = NO_BINDINGS }: Member): Type | undefined {
  const present = typesIn(reader, type, { bindings }).filter((it) => !isBlankType(reader, it));
  return present.length === 1 ? resolve(reader.checker, { type: present[0] as Type, bindings }).type : undefined;
}

function isSameClass({ checker }: Reader, first: Type | undefined, second: Type): boolean {
  const [a, b] = [first && checker.view(first), checker.view(second)];
  return a?.kind === "structure" && b.kind === "structure" && a.target === b.target;
}

function sharesDeclaration({ checker }: Reader, property: Property, among: readonly Property[]): boolean {
  const namesake = among.find(({ symbol }) => symbol.name === property.symbol.name);
  const [declaration] = checker.declarationsOf(property.symbol);
  return (
    namesake !== undefined && declaration !== undefined && checker.declarationsOf(namesake.symbol).includes(declaration)
  );
}

/** `constructor(parent?: Scope) { this.outer = parent; }` keeps another instance, and copies nothing. */
export function isLinkToOwnType(reader: Reader, lone: Member, owner: Type): boolean {
  const isKept = lone.declarations.some((it) => fieldsHolding(reader.checker, it).length > 0);
  return isKept && isSameClass(reader, onlyTypeOf(reader, lone), owner);
}

/** Where only an instance could have all that the parameter's type has, the constructor gets the data fields alone. */
export function copiedBy(reader: Reader, lone: Member, owner: Type): Copied | undefined {
  const { checker } = reader;
  const given = onlyTypeOf(reader, lone);
  const type = isSameClass(reader, given, owner) ? owner : given;
  const needsInstance = (it: Property) =>
    !it.optional && isComputedByClass(reader, it) && sharesDeclaration(reader, it, checker.propertiesOf(owner));
  if (!type || (type !== owner && !checker.propertiesOf(type).some(needsInstance))) return undefined;
  const properties = dataFieldsOf(reader, type)
    .filter((property) => !isComputedByClass(reader, property))
    .map((property) => ({ ...property, optional: property.optional || hasInitialiser(reader, property) }));
  return { type, properties };
}

function hasInitialiser({ checker }: Reader, { symbol }: Property): boolean {
  return checker.declarationsOf(symbol).some((it) => it.initializer);
}

/** The fields that the constructor is given and may not keep: after `super(init)`, initialisers write over them. */
export function restoredFields(reader: Reader, lone: Member, owner: Type): Restored[] {
  const { checker } = reader;
  const given = onlyTypeOf(reader, lone);
  const offered = given ? checker.propertiesOf(given) : [];
  const classes = classesOf(reader, owner);
  return dataFieldsOf(reader, owner).flatMap((field): Restored[] => {
    const { name } = field.symbol;
    const source = offered.find((it) => it.symbol.name === name);
    const fits = (type: Type) => isBlankType(reader, type) || checker.isAssignable(type, field.type);
    if (!source || !sharesDeclaration(reader, source, [field])) return [];
    if (!typesIn(reader, source.type, { bindings: NO_BINDINGS }).every(fits)) return [];
    const declaring = classes.indexOf(checker.declarationsOf(field.symbol)[0]?.parent as Node);
    const later = classes.slice(0, declaring + 1);
    if (declaring < 0 || later.some((it) => mayTouchField(checker, it, name))) return [];
    // A base class may have set a field that has no initialiser, and then its value stands.
    return [{ name, onlyIfUnset: !hasInitialiser(reader, field) }];
  });
}

/** The declarations of a class and then of its bases. */
function classesOf(reader: Reader, type: Type): Node[] {
  const { checker } = reader;
  const view = checker.view(type);
  if (view.kind !== "structure" || !view.isClassOrInterface || !view.symbol) return [];
  const bases = checker.baseTypesOf(view.target).flatMap((base) => classesOf(reader, base));
  return [...checker.declarationsOf(view.symbol), ...bases];
}
