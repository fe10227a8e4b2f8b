import type { Type } from "../../checker/checker.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { isHidden } from "./properties.js";

/**
 * The class that a mapped type is only a read-only view of: `Readonly<Date>`, `Readonly<Map<K, V>>`, or what a
 * `DeepReadonly` makes of one. No plain object could have its methods, so the class itself is what is meant.
 */
export function classBehind(reader: Reader, mapped: Type): Type | undefined {
  const { checker } = reader;
  const properties = checker.propertiesOf(mapped);
  const declarations = properties.flatMap(({ symbol, optional }) => (optional ? [] : checker.declarationsOf(symbol)));
  const methods = declarations.filter((it) => checker.is(it, "MethodDeclaration") || checker.is(it, "MethodSignature"));
  if (methods.length === 0) return undefined;
  const alias = checker.aliasOf(mapped);
  if (alias && platformName(checker, alias.symbol) === "Readonly") return alias.typeArguments[0];

  const ownerNames = [...new Set(declarations.flatMap(({ parent }) => parent.name ?? []))];
  return checker.typesAt(ownerNames).find((candidate) => {
    const view = checker.view(candidate);
    if (view.kind !== "structure" || !view.symbol || view.typeArguments.length > 0) return false;
    const isPlatform = platformName(checker, view.symbol) !== undefined;
    const visible = checker.propertiesOf(candidate).filter((property) => !isHidden(reader, property));
    const isKept = (own: (typeof visible)[0]) =>
      properties.some(({ symbol, type }) => symbol.name === own.symbol.name && (isPlatform || type === own.type));
    return checker.nameIs(view.symbol, "value") && visible.length === properties.length && visible.every(isKept);
  });
}
