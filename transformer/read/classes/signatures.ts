import type { Signature, TypeView } from "../../checker/checker.js";
import type { Reader } from "../reader.js";
import type { DeclaredProperty } from "../types/properties.js";

export function membersOfSignature(reader: Reader, signature: Signature): DeclaredProperty[] {
  const { checker } = reader;
  return checker.parametersOf(signature).map(({ symbol, type }) => {
    const declarations = checker.declarationsOf(symbol).filter((it) => checker.is(it, "Parameter"));
    const [declaration] = declarations;
    const isRest = declaration?.dotDotDotToken !== undefined;
    const isOptional = isRest
      ? !needsItems(checker.view(type))
      : declaration?.questionToken !== undefined || declaration?.initializer !== undefined;
    const isDestructured = declaration !== undefined && !checker.is(declaration.name, "Identifier");
    const presence = isOptional ? "optional" : "required";
    return {
      name: symbol.name,
      symbol,
      type,
      declarations,
      role: isRest ? "restArgument" : "argument",
      presence,
      isDestructured,
    };
  });
}

function needsItems(view: TypeView): boolean {
  return view.kind === "tuple" && view.elements.some(({ arity }) => arity === "required");
}
