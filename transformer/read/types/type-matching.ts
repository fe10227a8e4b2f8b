import type { Checker, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import type { Node } from "../../checker/syntax.js";
import { NO_BINDINGS, resolve, type Bindings, type Bound } from "../bindings.js";
import { enumNameOf, ownArguments } from "./names.js";

/**
 * Whether `pattern` is the same type as `target`, and if so what the `variables` in it stand for, within their
 * bounds. Assignability would not do: every `number` is assignable to `number & Min<0>`, and every `Card` to
 * `Payment`.
 */
export function matchType(
  checker: Checker,
  pattern: Type,
  variables: readonly Type[],
  target: Bound,
): Bindings | undefined {
  const found = unify(checker, { type: pattern, bindings: NO_BINDINGS }, variables, target);
  if (!found) return undefined;
  for (const variable of variables) {
    const [bound, argument] = [boundOf(checker, variable), found.get(variable)];
    if (bound && argument && !meetsBound(checker, argument, bound)) return undefined;
    // One that the pattern does not have may be anything within its bound.
    if (bound && !argument && isClosed(checker, bound)) found.set(variable, { type: bound, bindings: NO_BINDINGS });
  }
  return found;
}

export function isSameType(checker: Checker, first: Bound, second: Bound): boolean {
  return unify(checker, first, [], second) !== undefined;
}

/** The `number` of `T extends number`. */
export const boundOf = memoizeFor((checker, parameter: Type): Type | undefined => {
  const view = checker.view(parameter);
  const [declaration] = view.kind === "parameter" && view.symbol ? checker.declarationsOf(view.symbol) : [];
  const { constraint } = (declaration ?? {}) as { readonly constraint?: Node };
  return constraint && checker.typeFromAnnotation(constraint);
});

/** The compiler cannot compare types that wait for a type parameter. Of those, only the outside is looked at. */
function meetsBound(checker: Checker, unresolved: Bound, bound: Type): boolean {
  const { type, bindings } = resolve(checker, unresolved);
  if (isClosed(checker, bound) && (bindings.size === 0 || isClosed(checker, type)))
    return checker.isAssignable(type, bound);
  const [own, asked] = [checker.view(type), checker.view(bound)];
  if (own.kind === "union") return own.members.every((it) => meetsBound(checker, { type: it, bindings }, bound));
  if (asked.kind === "union") return asked.members.some((it) => meetsBound(checker, { type, bindings }, it));
  if (asked.kind === "intersection") return asked.members.every((it) => meetsBound(checker, { type, bindings }, it));
  if (own.kind === "intersection" && asked.kind !== "structure")
    return own.members.some((it) => meetsBound(checker, { type: it, bindings }, bound));
  if (asked.kind === "array" && own.kind === "array")
    return meetsBound(checker, { type: own.element, bindings }, asked.element);
  if (asked.kind === "array" || asked.kind === "tuple") return own.kind === "array" || own.kind === "tuple";
  if (asked.kind !== "structure") return !isClosed(checker, bound) || checker.isAssignable(type, bound);
  const properties = checker.propertiesOf(type);
  return checker.propertiesOf(bound).every(({ symbol, optional, type: needed }) => {
    const held = properties.find((it) => it.symbol.name === symbol.name)?.type;
    if (!held) return optional;
    return !isClosed(checker, needed) || !isClosed(checker, held) || checker.isAssignable(held, needed);
  });
}

/** Whether no type parameter shows in a type's members or arguments. */
function isClosed(checker: Checker, type: Type, depth = 4): boolean {
  const view = checker.view(type);
  if (["parameter", "indexed", "deferred"].includes(view.kind)) return false;
  return depth === 0 || typesWithin(checker, type).every((it) => isClosed(checker, it, depth - 1));
}

function typesWithin(checker: Checker, type: Type): readonly Type[] {
  const view = checker.view(type);
  if (view.kind === "union" || view.kind === "intersection") return view.members;
  if (view.kind === "array") return [view.element];
  if (view.kind === "tuple") return view.elements.map((it) => it.type);
  if (view.kind === "template") return view.holes;
  if (view.kind !== "structure") return [];
  if (view.isClassOrInterface) return ownArguments(checker, view);
  const alias = checker.aliasOf(type);
  if (alias) return alias.typeArguments;
  const signatures = [...checker.signaturesOf(type, "call"), ...checker.signaturesOf(type, "construct")];
  return [
    ...[...checker.propertiesOf(type), ...signatures.flatMap((it) => checker.parametersOf(it))].map((it) => it.type),
    ...signatures.map((it) => checker.returnTypeOf(it)),
    ...checker.indexesOf(type).map(({ value }) => value),
  ];
}

/** As `Buffer<ArrayBuffer>` is of `Buffer`. The arguments are compared too, as a class may make no use of them. */
export function isNarrowerInstantiation(checker: Checker, type: Type, unresolved: Bound): boolean {
  const target = resolve(checker, unresolved);
  const [own, wanted] = [checker.view(type), checker.view(target.type)];
  if (own.kind !== "structure" || wanted.kind !== "structure") return false;
  if (!own.isClassOrInterface || own.target !== wanted.target || type === target.type) return false;
  const isWithin = (argument: Type, i: number) => {
    const other = wanted.typeArguments[i] as Type;
    if (argument === other || checker.view(other).kind === "any") return true;
    return checker.isAssignable(argument, other) && !checker.isAssignable(other, argument);
  };
  return ownArguments(checker, own).every(isWithin) && checker.isAssignable(type, target.type);
}

function unify(
  checker: Checker,
  pattern: Bound,
  variables: readonly Type[],
  target: Bound,
): Map<Type, Bound> | undefined {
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
    if (a.kind === "literal" && b.kind === "literal")
      return a.value === b.value && enumNameOf(checker, left) === enumNameOf(checker, right);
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

  return same(pattern, target) ? found : undefined;
}
