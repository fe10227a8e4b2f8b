import type { Property, Signature, Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import type { Field, Restored } from "../../model/shapes.js";
import { NO_BINDINGS, resolve, type Bindings } from "../bindings.js";
import type { Reader } from "../reader.js";
import { isBlankType, typesIn, wireFormOf } from "../types/kinds.js";
import { dataFieldsOf, memberOf, type Member } from "../types/properties.js";
import { fieldsHolding, isSetByConstructor } from "./constructor-bodies.js";
import { copiedBy, isLinkToOwnType, restoredFields, type Copied } from "./own-type-parameters.js";
import { membersOfSignature } from "./signatures.js";

/** Which parts of the input go to a constructor, and which are assigned afterwards. */
export interface ClassLayout {
  readonly type: Type;
  readonly parameters: readonly Member[];
  readonly fields: readonly Member[];
  /** The constructor has a lone object parameter, as in `constructor(props: UserProps)`. */
  readonly takesWholeInput: boolean;
  /** Where that parameter is the class's own type, as in `constructor(data: User)`: the plain data that it gets. */
  readonly copied: Copied | undefined;
  readonly restored: readonly Restored[];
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
    !isLinkToOwnType(reader, lone, type) &&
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
  const copied = takesWholeInput ? copiedBy(reader, lone, type) : undefined;
  const restored = takesWholeInput ? restoredFields(reader, lone, type) : [];
  return { type, parameters, fields, takesWholeInput, copied, restored, entrusted };
}

function mayBeUndefined(reader: Reader, type: Type): boolean {
  const view = reader.checker.view(type);
  if (view.kind === "union") return view.members.some((member) => mayBeUndefined(reader, member));
  return view.kind === "literal" ? view.value === undefined : ["any", "unknown", "parameter"].includes(view.kind);
}

/** A parameter shares the wiring of the field that it is named after. */
function withProperty(reader: Reader, parameter: Member, property: Property | undefined): Member {
  const { checker } = reader;
  if (!property) return parameter;
  const declarations = [...new Set([...parameter.declarations, ...checker.declarationsOf(property.symbol)])];
  const written = new Set(declarations.map((declaration) => declaration.type?.getText()));
  // Where both are written alike, the field's type is the parameter's with the type arguments put in by the compiler.
  const isSame = parameter.bindings?.size !== 0 && written.size === 1 && !written.has(undefined);
  return isSame || asksForMore(reader, property, parameter)
    ? { ...parameter, declarations, type: property.type, bindings: undefined }
    : { ...parameter, declarations };
}

/** The field gets the parameter as it is, and has a narrower type, or constraints where the parameter can have none. */
function asksForMore(reader: Reader, field: Property, { name, type, declarations: [declaration] }: Member): boolean {
  const { checker } = reader;
  if (field.type === type || !declaration || !fieldsHolding(checker, declaration).includes(name)) return false;
  if (!checker.isAssignable(field.type, type) || checker.view(field.type).kind === "any") return false;
  const members = typesIn(reader, type, { bindings: NO_BINDINGS }).filter((it) => !isBlankType(reader, it));
  if (members.some((member) => !checker.isAssignable(member, field.type))) return true;
  return /^(?:string|number|bigint|Date|null|undefined|readonly|[\s|[\]])*$/.test(declaration.type?.getText() ?? "");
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

function presenceOf(reader: Reader, { symbol, optional }: Property): Field["presence"] {
  const declarations = reader.checker.declarationsOf(symbol);
  if (optional || declarations.some((it) => it.initializer ?? isSetByConstructor(reader.checker, it)))
    return "optional";
  const isOpaque = (it: Node) => it.getSourceFile().isDeclarationFile && !reader.checker.is(it, "PropertySignature");
  return declarations.some(isOpaque) ? "unlessSet" : "required";
}
