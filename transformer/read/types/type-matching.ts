import type { Checker, Type } from "../../compiler/checker.js";
import { NO_BINDINGS, resolve, type Bindings, type Bound } from "../bindings.js";
import { ownArguments } from "./names.js";

/**
 * Whether `pattern` is the same type as `target`, and if so what the `variables` in it stand for. Assignability would
 * not do: every `number` is assignable to `number & Min<0>`, and every `Card` to `Payment`.
 */
export function matchType(
  checker: Checker,
  pattern: Type,
  variables: readonly Type[],
  target: Bound,
): Bindings | undefined {
  const found = new Map<Type, Bound>();
  const assumed = new Map<Type, Set<Type>>();

  function same(left: Bound, unresolved: Bound): boolean {
    const right = resolve(checker, unresolved);
    if (left.bindings === NO_BINDINGS && variables.includes(left.type)) {
      const earlier = found.get(left.type);
      if (!earlier) found.set(left.type, right);
      return !earlier || same({ ...earlier, bindings: new Map(earlier.bindings) }, right);
    }
    const { type, bindings } = resolve(checker, left);
    if (type === right.type && variables.length === 0) return true;
    // A recursive pair is the same unless some other part says otherwise.
    const partners = assumed.get(type) ?? new Set();
    if (partners.has(right.type)) return true;
    assumed.set(type, partners.add(right.type));
    const pair = (a: Type, b: Type | undefined) =>
      b !== undefined && same({ type: a, bindings }, { type: b, bindings: right.bindings });
    const isSame = sameParts(type, right.type, pair);
    if (!isSame) partners.delete(right.type);
    return isSame;
  }

  function sameParts(left: Type, right: Type, pair: (a: Type, b: Type | undefined) => boolean): boolean {
    const [a, b] = [checker.view(left), checker.view(right)];
    const pairAll = (first: readonly Type[], second: readonly Type[]) => first.every((it, i) => pair(it, second[i]));
    const [aliasA, aliasB] = [checker.aliasOf(left), checker.aliasOf(right)];
    if (aliasA && aliasA.symbol === aliasB?.symbol) return pairAll(aliasA.typeArguments, aliasB.typeArguments);
    if (a.kind === "array" && b.kind === "array") return pair(a.element, b.element);
    if (a.kind === "literal" && b.kind === "literal") return a.value === b.value;
    if (a.kind === "tuple" && b.kind === "tuple") {
      const { elements } = b;
      return (
        a.elements.length === elements.length &&
        a.elements.every((it, i) => it.arity === elements[i]?.arity && pair(it.type, elements[i]?.type))
      );
    }
    if ((a.kind === "union" && b.kind === "union") || (a.kind === "intersection" && b.kind === "intersection")) {
      const fixed = a.members.filter((member) => !variables.includes(member));
      const rest = b.members.filter((member) => !fixed.some((it) => pair(it, member)));
      const open = a.members.filter((member) => variables.includes(member));
      return a.members.length === b.members.length && open.length === rest.length && pairAll(open, rest);
    }
    if (a.kind !== "structure" || b.kind !== "structure") return left === right;
    if (a.isClassOrInterface || b.isClassOrInterface)
      return a.target === b.target && pairAll(ownArguments(checker, a), b.typeArguments);
    // Two names for the same members are two types, as far as a converter goes.
    if ((aliasA && aliasB) || checker.signaturesOf(left, "call").length > 0) return left === right;
    const [mine, theirs] = [checker.propertiesOf(left), checker.propertiesOf(right)];
    const [myIndexes, theirIndexes] = [checker.indexesOf(left), checker.indexesOf(right)];
    return (
      mine.length === theirs.length &&
      myIndexes.length === theirIndexes.length &&
      myIndexes.every(({ key, value }, i) => pair(key, theirIndexes[i]?.key) && pair(value, theirIndexes[i]?.value)) &&
      mine.every(({ symbol, type, optional }) =>
        pair(type, theirs.find((it) => it.symbol.name === symbol.name && it.optional === optional)?.type),
      )
    );
  }

  return same({ type: pattern, bindings: NO_BINDINGS }, target) ? found : undefined;
}
