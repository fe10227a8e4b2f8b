import type { Checker, Name, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import { resolve, type Bindings } from "../bindings.js";

/** The name that the user gave a type, with its arguments: `Page<User>`. Unlike `typeText`, the same on every compiler. */
export function nameOf(checker: Checker, unresolved: Type, outer: Bindings, depth = 2): string | undefined {
  const { type, bindings } = resolve(checker, { type: unresolved, bindings: outer });
  const view = checker.view(type);
  const declared = view.kind === "structure" && view.isClassOrInterface && view.symbol ? view : undefined;
  const named = declared
    ? { symbol: declared.symbol, typeArguments: ownArguments(checker, declared) }
    : checker.aliasOf(type);
  // A type that cannot be resolved has a symbol too, with no declaration to take a name from.
  if (!named?.symbol || view.kind === "unresolved") return undefined;
  const name = declaredName(checker, named.symbol);
  const parts = named.typeArguments.map((it) =>
    depth > 0 ? argumentName(checker, it, bindings, depth - 1) : undefined,
  );
  return parts.length > 0 && parts.every(Boolean) ? `${name}<${parts.join(", ")}>` : name;
}

/** For a build error, whose fix must compile: `Omit<User, "id">`, which `nameOf` calls `Omit`. */
export function fullNameOf(checker: Checker, type: Type, bindings: Bindings): string {
  const name = nameOf(checker, type, bindings);
  if (name === undefined) return "the type";
  const text = checker.typeText(resolve(checker, { type, bindings }).type);
  return text.startsWith(`${name}<`) ? text : name;
}

/** A default export and a class expression have symbols with names of the compiler's making. */
export const declaredName = memoizeFor((checker, symbol: Name): string => {
  if (checker.isFromLibrary(symbol)) return symbol.name;
  const [declaration] = checker.declarationsOf(symbol);
  const name = declaration?.name ?? (checker.is(declaration, "ClassExpression") ? declaration?.parent.name : undefined);
  return name?.text ?? "default";
});

/** Without the `this` type, which the compiler may add at the end. */
export function ownArguments(
  checker: Checker,
  view: { target: Type; typeArguments: readonly Type[] },
): readonly Type[] {
  const target = checker.view(view.target);
  return view.typeArguments.slice(0, target.kind === "structure" ? target.typeArguments.length : 0);
}

function argumentName(checker: Checker, type: Type, bindings: Bindings, depth: number): string | undefined {
  const view = checker.view(resolve(checker, { type, bindings }).type);
  if (["string", "number", "boolean", "bigint", "unknown"].includes(view.kind)) return view.kind;
  return nameOf(checker, type, bindings, depth);
}

/** The name of the enum that a type is a member of. */
export function enumNameOf(checker: Checker, type: Type): string | undefined {
  const symbol = checker.enumMemberOf(type);
  const [declaration] = symbol ? checker.declarationsOf(symbol) : [];
  return (declaration?.members ? declaration : declaration?.parent)?.name?.text;
}
