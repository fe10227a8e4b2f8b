import type { Checker, Type } from "../../compiler/checker.js";
import { memoizeFor } from "../../compiler/shared.js";
import type { Node } from "../../compiler/syntax.js";

// No compiler API says what `Partial<User>` was made from. The aliases that were written still show it.

/** The types that an alias was applied to: the `User` of `Partial<User>`, and of `type Edit = Partial<User>`. */
function argumentsOf(checker: Checker, type: Type): Type[] {
  const alias = checker.aliasOf(type);
  if (!alias) return [];
  const written: Node | undefined = checker.isFromLibrary(alias.symbol)
    ? undefined
    : checker.declarationsOf(alias.symbol)[0]?.type;
  const operands = written?.typeArguments ?? [];
  return [...alias.typeArguments, ...operands.map((it) => checker.typeFromAnnotation(it))];
}

/** The `User` of `Record<string, User>` gives it no properties. */
function sharesProperty(checker: Checker, first: Type, second: Type): boolean {
  const declarationsOf = (type: Type) => checker.propertiesOf(type).flatMap(({ symbol }) => checker.declarationsOf(symbol));
  const own = new Set(declarationsOf(first));
  return declarationsOf(second).some((it) => own.has(it));
}

/** An object type, and all that it takes properties from: its parts, its bases, and what it was mapped from. */
export const originsOf = memoizeFor((checker, root: Type): readonly Type[] => {
  const types = new Set([root]);
  for (const type of types) {
    const view = checker.view(type);
    if (view.kind === "intersection") view.members.forEach((it) => types.add(it));
    if (view.kind !== "structure") continue;
    if (view.isClassOrInterface) checker.baseTypesOf(view.target).forEach((it) => types.add(it));
    for (const argument of view.isMapped ? argumentsOf(checker, type) : [])
      if (sharesProperty(checker, type, argument)) types.add(argument);
  }
  return [...types];
});

/** The `{ [K in …]: … }` that a mapped type is an instance of. */
export function mappingOf(checker: Checker, type: Type): Node | undefined {
  const view = checker.view(type);
  return view.kind === "structure" && view.isMapped && view.symbol ? checker.declarationsOf(view.symbol)[0] : undefined;
}
