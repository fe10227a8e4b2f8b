import type { Checker, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import { walk, type Node } from "../../checker/syntax.js";
import { NO_BINDINGS, resolve, type Bound } from "../bindings.js";
import { platformName } from "../intrinsics.js";

/** The `keyof T` that a mapped type's keys are, or that bounds them as in `Pick`. */
export function keyedOver(checker: Checker, { constraint }: Node): Node | undefined {
  const [declaration] = constraint?.typeName
    ? checker
        .namesAt([constraint.typeName])
        .flatMap((it) => (it && !constraint.typeArguments ? checker.declarationsOf(it) : []))
    : [];
  const keys = checker.is(declaration, "TypeParameter") ? declaration?.constraint : constraint;
  return checker.is(keys, "TypeOperator") ? keys?.type : undefined;
}

/** Whether every compiler can tell the `T` of this `{ [K in keyof T]: … }`: its value has a `T[K]` in plain sight. */
const showsSource = memoizeFor((checker, { typeParameter, type }: Node): boolean => {
  const source = typeParameter && keyedOver(checker, typeParameter)?.getText();
  let isShown = false;
  if (source && type)
    walk(type, (node) => {
      isShown ||= node.objectType?.getText() === source && node.indexType?.getText() === typeParameter.name?.text;
      const isBranch = checker.is(node.parent, "ConditionalType") && node.parent.forEachChild((it) => it) !== node;
      return isBranch || node.members || node.parameters ? "skip" : undefined;
    });
  return isShown;
});

/** The `T` of `Partial<T>` or `DeepReadonly<T>`: as the compiler tells it, or else the first argument of the alias. */
export function sourceOfMapped(checker: Checker, { type, bindings }: Bound): Bound | undefined {
  const view = checker.view(type);
  if (view.kind !== "structure" || !view.isMapped || !view.symbol) return undefined;
  const alias = checker.aliasOf(type);
  if (platformName(checker, alias?.symbol) === "Record") return undefined;
  // The library's files are large, and all of its other mapped types show their source.
  const mapping = checker.isFromLibrary(view.symbol) ? undefined : checker.declarationsOf(view.symbol)[0];
  const told = !mapping || showsSource(checker, mapping) ? checker.mappedSourceOf(type) : undefined;
  if (told && checker.view(told).kind !== "unknown") return { type: told, bindings };
  if (!alias || !mapping || !/\bkeyof\b/.test(mapping.parent.getText())) return undefined;
  // In `type Draft = Without<User, "id">` the new name has replaced the one that tells.
  const [declaration] = checker.declarationsOf(alias.symbol);
  const written = declaration?.type?.typeArguments?.[0];
  const source = written ? checker.typeFromAnnotation(written) : alias.typeArguments[0];
  const inner = new Map(bindings);
  for (const [i, parameter] of checker.typesAt(written ? [...(declaration?.typeParameters ?? [])] : []).entries()) {
    const argument = alias.typeArguments[i];
    if (argument && argument !== parameter) inner.set(parameter, { type: argument, bindings });
  }
  if (!source) return undefined;
  const names = new Set(
    checker.propertiesOf(resolve(checker, { type: source, bindings: inner }).type).map((it) => it.symbol.name),
  );
  const isRelated = mapping.nameType ?? checker.propertiesOf(type).some((it) => names.has(it.symbol.name));
  return isRelated ? { type: source, bindings: inner } : undefined;
}

/** An object type, and all that it takes properties from: its parts, its bases, and what it was mapped from. */
export const originsOf = memoizeFor((checker, root: Type): readonly Type[] => {
  const types = new Set([root]);
  for (const type of types) {
    const view = checker.view(type);
    if (view.kind === "intersection") view.members.forEach((it) => types.add(it));
    if (view.kind !== "structure") continue;
    if (view.isClassOrInterface) checker.baseTypesOf(view.target).forEach((it) => types.add(it));
    const source = sourceOfMapped(checker, { type, bindings: NO_BINDINGS });
    if (source) types.add(resolve(checker, source).type);
  }
  return [...types];
});

/** The `{ [K in …]: … }` that a mapped type is an instance of. */
export function mappingOf(checker: Checker, type: Type): Node | undefined {
  const view = checker.view(type);
  return view.kind === "structure" && view.isMapped && view.symbol ? checker.declarationsOf(view.symbol)[0] : undefined;
}
