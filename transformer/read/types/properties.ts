import type { Checker, Name, Property, Type } from "../../checker/checker.js";
import type { Node, NodeKind } from "../../checker/syntax.js";
import type { Field } from "../../model/shapes.js";
import type { Bindings } from "../bindings.js";
import type { ModifierName } from "../intrinsics.js";
import type { Reader } from "../reader.js";

/** A property or a parameter, before it is read. */
export interface DeclaredProperty {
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
  /** It is a key of a `Patch`. */
  readonly isPatched?: boolean;
  /** Modifiers from the properties that it fills. */
  readonly inherited?: readonly InheritedModifiers[];
  /** For a whole input, what each of its keys takes over. */
  readonly inheritedByKey?: InheritedByKey;
}

export interface InheritedModifiers {
  readonly declarations: readonly Node[];
  readonly names: readonly ModifierName[];
}

export type InheritedByKey = ReadonlyMap<string, Partial<Pick<DeclaredProperty, "type" | "bindings" | "inherited">>>;

export function memberOf(reader: Reader, { symbol, type, optional }: Property, owner?: Type): DeclaredProperty {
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

/** A class's method, or its getter or setter without the other. A type such as `Partial<Square>` has them as properties. */
export function isComputedByClass({ checker }: Reader, { symbol }: Property): boolean {
  const declarations = checker.declarationsOf(symbol);
  const isInClass = ({ parent }: Node) =>
    checker.is(parent, "ClassDeclaration") || checker.is(parent, "ClassExpression");
  const areAll = (...kinds: NodeKind[]) => declarations.every((it) => kinds.some((kind) => checker.is(it, kind)));
  return (
    declarations.length > 0 &&
    declarations.every(isInClass) &&
    (areAll("GetAccessor", "MethodDeclaration") || areAll("SetAccessor"))
  );
}

/** Where a property's type is written. A setter has it on its parameter, which counts if there is no getter's. */
export function annotationsOf(checker: Checker, declarations: readonly Node[]): Node[] {
  const own = declarations.flatMap(({ type }) => type ?? []);
  return own.length > 0
    ? own
    : declarations.flatMap((it) => (checker.is(it, "SetAccessor") && it.parameters?.[0]?.type) || []);
}
