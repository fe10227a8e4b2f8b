import type { Name, Property, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import type { Field } from "../../model/shapes.js";
import type { Bindings } from "../bindings.js";
import { isPlatformDeclaration } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { isFunction } from "./kinds.js";
import { orderedProperties } from "./property-order.js";

/** A property or a parameter, before it is read. */
export interface Member {
  readonly name: string;
  readonly symbol: Name;
  readonly type: Type;
  /** For a parameter, whose type is as declared. A property's has the type arguments in it already. */
  readonly bindings?: Bindings;
  readonly owner?: Type;
  readonly declarations: readonly Node[];
  readonly role: Field["role"];
  readonly presence: Field["presence"];
  readonly isDestructured?: boolean;
  readonly isWholeInput?: boolean;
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

/** Public, and neither a method nor an accessor. */
export function dataFieldsOf(reader: Reader, type: Type): Property[] {
  const { checker } = reader;
  return orderedProperties(checker, type).filter((property) => {
    if (property.key !== "text" || isHidden(reader, property) || isMethod(reader, property)) return false;
    const declarations = checker.declarationsOf(property.symbol);
    if (checker.nameIs(property.symbol, "accessor") || declarations.some((it) => isPlatformDeclaration(checker, it)))
      return false;
    // `onClick = () => {}` is a method in all but name.
    const isFunctionField =
      checker.view(property.type).kind === "structure" &&
      declarations.some((it) => checker.is(it, "PropertyDeclaration") && it.initializer);
    return !(isFunctionField && isFunction(reader, property.type));
  });
}
