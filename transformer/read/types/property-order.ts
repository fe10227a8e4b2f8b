import type { Checker, Property, Type } from "../../checker/checker.js";
import { fileNameOf, memoizeFor } from "../../checker/shared.js";

/**
 * A type's properties in declaration order: its own, then those of each base or part in turn. Compilers differ in the
 * order that they give, most of all for mapped types, and the order shows in results and issues.
 */
export const orderedProperties = memoizeFor((checker, type: Type): readonly Property[] => {
  const properties = checker.propertiesOf(type);
  if (properties.length < 2) return properties;
  const positions = new Map(orderedNames(checker, type).map((name, i) => [name, i]));
  const positionOf = ({ symbol }: Property) => positions.get(symbol.name) ?? positions.size;
  return [...properties].sort((a, b) => positionOf(a) - positionOf(b));
});

const orderedNames = memoizeFor((checker, type: Type): readonly string[] => {
  const view = checker.view(type);
  if (view.kind === "intersection")
    return [...new Set(view.members.flatMap((member) => orderedNames(checker, member)))];
  if (view.kind !== "structure") return [];
  const bases = view.isClassOrInterface ? checker.baseTypesOf(view.target) : [];
  const owners = bases.length > 0 && view.symbol ? checker.declarationsOf(view.symbol) : [];
  const isClass = owners.some((it) => !checker.is(it, "InterfaceDeclaration"));
  // No annotation spells the base that a function gives a class. If it was made from a union, compilers order its parts differently.
  const isComputed = (base: Type) => isClass && checker.view(base).kind === "intersection";
  const inherited = new Set(
    bases.flatMap((base) =>
      isComputed(base) ? byPlace(checker, checker.propertiesOf(base)) : orderedNames(checker, base),
    ),
  );

  const own = checker.propertiesOf(type).filter(({ symbol }) => {
    const [declaration] = checker.declarationsOf(symbol);
    const isOwn = declaration && (owners.includes(declaration.parent) || owners.includes(declaration.parent.parent));
    return isOwn || !inherited.has(symbol.name);
  });
  return [...new Set([...byPlace(checker, own), ...inherited])];
});

function byPlace(checker: Checker, properties: readonly Property[]): string[] {
  const places = properties.map(({ symbol }) => {
    const [declaration] = checker.declarationsOf(symbol);
    return { name: symbol.name, file: declaration ? fileNameOf(declaration) : "\uffff", at: declaration?.pos ?? 0 };
  });
  const byText = (a: string, b: string) => (a < b ? -1 : Number(a > b));
  return places.sort((a, b) => byText(a.file, b.file) || a.at - b.at || byText(a.name, b.name)).map(({ name }) => name);
}
