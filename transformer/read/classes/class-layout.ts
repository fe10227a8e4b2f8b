import type { Property, Signature, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import type { Field } from "../../model/shapes.js";
import type { Member } from "../shaping/fields.js";
import { isPlatformDeclaration } from "../intrinsics.js";
import { isHidden, isMethod, memberOf } from "../types/objects.js";
import { membersOfSignature, wireFormOf } from "./parameters.js";
import { isBlankType, typesIn } from "../types/members.js";
import { NO_BINDINGS, resolve, type Bindings } from "../place.js";
import { orderedProperties } from "../types/property-order.js";
import type { Reader } from "../reader.js";
import { isFunction } from "../types/structures.js";

/** Which parts of the input go to a constructor, and which are assigned afterwards. */
export interface ClassLayout {
  readonly type: Type;
  readonly parameters: readonly Member[];
  readonly fields: readonly Member[];
  /** The constructor has a lone object parameter, as in `constructor(props: UserProps)`. */
  readonly takesWholeInput: boolean;
  /** That parameter is of the class's own type, as in `constructor(data: User)`, so it gets a plain object. */
  readonly isCopied: boolean;
  /** The required fields that such a parameter is trusted to supply. */
  readonly entrusted: readonly string[];
}

export function layoutOf(reader: Reader, type: Type, signature: Signature, bindings: Bindings): ClassLayout {
  const { checker } = reader;
  const properties = new Map(checker.propertiesOf(type).map((property) => [property.symbol.name, property]));
  let parameters = membersOfSignature(reader, signature).map((parameter) =>
    withProperty(reader, { ...parameter, bindings }, properties.get(parameter.name)),
  );
  const [lone] = parameters;
  const takesWholeInput =
    lone?.role === "argument" &&
    parameters.length === 1 &&
    !properties.has(lone.name) &&
    wireFormOf(reader, lone.type, bindings) === "object";
  if (takesWholeInput) parameters = [{ ...lone, isWholeInput: true }];

  const supplied = new Set(
    takesWholeInput ? keysOfType(reader, lone.type, bindings) : parameters.map(({ name }) => name),
  );
  const fields = dataFieldsOf(reader, type)
    .filter(({ symbol }) => !supplied.has(symbol.name))
    .map((property) => ({ ...memberOf(reader, property, type), presence: presenceOf(reader, property) }));
  const isRequired = (property: Property) =>
    presenceOf(reader, property) !== "optional" && !mayBeUndefined(reader, property.type);
  const entrusted = dataFieldsOf(reader, type)
    .filter((property) => takesWholeInput && supplied.has(property.symbol.name) && isRequired(property))
    .map(({ symbol }) => symbol.name);
  const isCopied = takesWholeInput && isOwnType(reader, lone, type);
  return { type, parameters, fields, takesWholeInput, isCopied, entrusted };
}

function isOwnType(reader: Reader, { type, bindings = NO_BINDINGS }: Member, owner: Type): boolean {
  const own = reader.checker.view(owner);
  return typesIn(reader, type, { bindings }).every((member) => {
    const view = reader.checker.view(member);
    return (
      isBlankType(reader, member) ||
      (view.kind === "structure" && own.kind === "structure" && view.target === own.target)
    );
  });
}

/** What a constructor that copies a value of its own class is given. */
export function copiedFieldsOf(reader: Reader, type: Type): Property[] {
  return dataFieldsOf(reader, type).map((property) => {
    const hasInitialiser = reader.checker.declarationsOf(property.symbol).some((it) => it.initializer);
    return { ...property, optional: property.optional || hasInitialiser };
  });
}

function mayBeUndefined(reader: Reader, type: Type): boolean {
  const view = reader.checker.view(type);
  if (view.kind === "union") return view.members.some((member) => mayBeUndefined(reader, member));
  return view.kind === "literal" ? view.value === undefined : ["any", "unknown", "parameter"].includes(view.kind);
}

/** A parameter shares the wiring of the field that it is named after. */
function withProperty({ checker }: Reader, parameter: Member, property: Property | undefined): Member {
  if (!property) return parameter;
  const declarations = [...new Set([...parameter.declarations, ...checker.declarationsOf(property.symbol)])];
  const written = new Set(declarations.map((declaration) => declaration.type?.getText()));
  // Where both are written alike, the field's type is the parameter's with the type arguments put in by the compiler.
  const isSame = parameter.bindings?.size !== 0 && written.size === 1 && !written.has(undefined);
  return isSame
    ? { ...parameter, declarations, type: property.type, bindings: undefined }
    : { ...parameter, declarations };
}

function keysOfType(reader: Reader, unresolved: Type, outer: Bindings): string[] {
  const { checker } = reader;
  const { type, bindings } = resolve(checker, { type: unresolved, bindings: outer });
  const view = checker.view(type);
  if (view.kind === "union" || view.kind === "intersection") {
    return view.members.flatMap((member) => keysOfType(reader, member, bindings));
  }
  return view.kind === "structure" ? checker.propertiesOf(type).map(({ symbol }) => symbol.name) : [];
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

function presenceOf(reader: Reader, { symbol, optional }: Property): Field["presence"] {
  const declarations = reader.checker.declarationsOf(symbol);
  if (optional || declarations.some((it) => it.initializer ?? isSetByConstructor(reader, it))) return "optional";
  const isOpaque = (it: Node) => it.getSourceFile().isDeclarationFile && !reader.checker.is(it, "PropertySignature");
  return declarations.some(isOpaque) ? "unlessSet" : "required";
}

/** `this.createdAt = new Date()` is an initialiser too, and so is a base class's parameter property. */
function isSetByConstructor({ checker }: Reader, field: Node): boolean {
  if (checker.is(field, "Parameter")) return true;
  const body = field.parent.members?.find((member) => checker.is(member, "Constructor") && member.body)?.body;
  return (body?.statements ?? []).some(({ expression }) => {
    const target = checker.is(expression?.operatorToken, "EqualsToken") ? expression?.left : undefined;
    return checker.is(target?.expression, "ThisKeyword") && target?.name?.text === field.name?.text;
  });
}
