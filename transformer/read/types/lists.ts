import type { Checker, Property, Type } from "../../checker/checker.js";
import { collectionBehind } from "./mapped-collections.js";

/** What one part of the type asks of a list. */
export interface Demands {
  readonly leading: readonly (Type | undefined)[];
  readonly rest: Type | undefined;
  readonly trailing: readonly Type[];
  readonly min: number;
  readonly max: number;
}

/** Whether the type is an array or a tuple, or an interface or mapped type that is made from one. */
export function isListType(checker: Checker, type: Type): boolean {
  return listBaseOf(checker, type) !== undefined;
}

export function listBaseOf(checker: Checker, type: Type): Type | undefined {
  const view = checker.view(type);
  if (view.kind === "array" || view.kind === "tuple") return type;
  if (collectionBehind(checker, type)?.kind === "Array" && limitsList(checker, type)) return type;
  const isInterface = view.kind === "structure" && view.isClassOrInterface;
  if (!isInterface || (view.symbol && checker.nameIs(view.symbol, "class"))) return undefined;
  return checker
    .baseTypesOf(view.target)
    .map((base) => listBaseOf(checker, base))
    .find(Boolean);
}

export function isPosition({ symbol }: Property): boolean {
  return /^(0|[1-9]\d*)$/.test(symbol.name);
}

/** Whether a type that is joined to a list says anything of its items or its length. */
export function limitsList(checker: Checker, type: Type): boolean {
  const { leading, rest, max } = demandsOf(checker, type);
  return leading.length > 0 || rest !== undefined || max < Infinity;
}

export function demandsOf(checker: Checker, type: Type): Demands {
  const view = checker.view(type);
  if (view.kind === "array") return { leading: [], rest: view.element, trailing: [], min: 0, max: Infinity };
  if (view.kind === "tuple") {
    const types = view.elements.map((element) => element.type);
    const restAt = view.elements.findIndex(({ arity }) => arity === "rest");
    const min = view.elements.filter(({ arity }) => arity === "required").length;
    if (restAt < 0) return { leading: types, rest: undefined, trailing: [], min, max: types.length };
    const [leading, trailing] = [types.slice(0, restAt), types.slice(restAt + 1)];
    return { leading, rest: types[restAt], trailing, min, max: Infinity };
  }
  const leading: Type[] = [];
  let min = 0;
  for (const { symbol, type: item, optional } of checker.propertiesOf(type).filter(isPosition)) {
    leading[Number(symbol.name)] = item;
    if (!optional) min = Math.max(min, Number(symbol.name) + 1);
  }
  const rest = checker.indexesOf(type).find(({ key }) => checker.view(key).kind === "number")?.value;
  const lengths = lengthsOf(checker, type);
  if (!lengths) return { leading, rest, trailing: [], min, max: Infinity };
  return { leading, rest, trailing: [], min: Math.max(min, Math.min(...lengths)), max: Math.max(...lengths) };
}

/** Nothing where `length` is any number. */
export function lengthsOf(checker: Checker, type: Type): number[] | undefined {
  const length = checker.propertiesOf(type).find(({ symbol }) => symbol.name === "length");
  const view = length && checker.view(length.type);
  const views = view?.kind === "union" ? view.members.map((member) => checker.view(member)) : [view];
  const numbers = views.flatMap((it) => (it?.kind === "literal" && typeof it.value === "number" ? [it.value] : []));
  return numbers.length === views.length ? numbers : undefined;
}
