import type { Checker, Name } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import { lineageOf } from "../types/kinds.js";

// A maker is a constant that stands in for a class: `const Decimal: { from(text: string): Decimal }`.

/** The return type of a constant's `from`, as it is written. */
export function resultOfFrom({ type }: Node): Node | undefined {
  return type?.members?.find((it) => it.name?.text === "from" && it.parameters)?.type;
}

export function classMadeBy(checker: Checker, declaration: Node): Node | undefined {
  const result = checker.is(declaration, "VariableDeclaration") ? resultOfFrom(declaration) : undefined;
  const [made] = result ? lineageOf({ checker }, checker.typeFromAnnotation(result)) : [];
  return made && checker.declarationsOf(made).find((it) => checker.is(it, "ClassDeclaration"));
}

/** Whether a value has the maker as a property of the same name. */
export function holdsMaker(checker: Checker, holder: Name, { name, type }: Node): boolean {
  const held = checker.propertiesOf(checker.typeOfName(holder)).find(({ symbol }) => symbol.name === name?.text);
  return held !== undefined && type !== undefined && checker.isAssignable(held.type, checker.typeFromAnnotation(type));
}
