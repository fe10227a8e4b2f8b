import type { Checker, Type } from "../../checker/checker.js";
import { isPlatformDeclaration } from "../intrinsics.js";

export interface MappedCollection {
  readonly kind: "Array" | "Set" | "Map";
  readonly value: Type;
  readonly key: Type;
}

/**
 * The collection that a mapped type is a view of, as `Omit<T[], "push">` and `Readonly<Map<K, V>>` are. Behind an alias
 * the compiler keeps no record of what was mapped, but the callback of `forEach` still shows what is in it.
 */
export function collectionBehind(checker: Checker, type: Type): MappedCollection | undefined {
  const view = checker.view(type);
  if (view.kind !== "structure" || !view.isMapped) return undefined;
  const forEach = checker.propertiesOf(type).find(({ symbol, optional }) => symbol.name === "forEach" && !optional);
  const [declaration] = forEach ? checker.declarationsOf(forEach.symbol) : [];
  if (!forEach || !declaration || !isPlatformDeclaration(checker, declaration)) return undefined;
  const kind = /^(?:Readonly)?(Array|Set|Map)$/.exec(declaration.parent.name?.text ?? "")?.[1];
  const parametersOf = (callable: Type | undefined) => {
    const [signature] = callable ? checker.signaturesOf(callable, "call") : [];
    return signature ? checker.parametersOf(signature).map((parameter) => parameter.type) : [];
  };
  const [value, key] = parametersOf(parametersOf(forEach.type)[0]);
  return kind && value && key ? { kind: kind as MappedCollection["kind"], value, key } : undefined;
}
