import type { Checker, Signature, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import type { SuppliedName } from "../../model/supplied.js";
import { NO_BINDINGS, resolve, type Bindings, type Bound } from "../bindings.js";
import { platformName, suppliedBy } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { boundOf, isNarrowerInstantiation, isSameType, matchType } from "../types/type-matching.js";

// What a function of the user's returns, and how that stands to a type.

export type Blank = null | undefined;

/** The members of a type, with `null` and `undefined` set apart. */
export interface Parts {
  readonly present: readonly Bound[];
  readonly blanks: readonly Blank[];
}

export function partsOf(checker: Checker, unresolved: Bound): Parts {
  const { type, bindings } = resolve(checker, unresolved);
  const view = checker.view(type);
  if (view.kind === "literal" && (view.value === null || view.value === undefined))
    return { present: [], blanks: [view.value] };
  if (view.kind !== "union") return { present: [{ type, bindings }], blanks: [] };
  const members = view.members.map((member) => partsOf(checker, { type: member, bindings }));
  return { present: members.flatMap((it) => it.present), blanks: [...new Set(members.flatMap((it) => it.blanks))] };
}

export interface FunctionFacts {
  readonly result: Type;
  readonly variables: readonly Type[];
  /** It returns a promise. */
  readonly isAsync: boolean;
  /** What that promise gives. */
  readonly awaited: Type | undefined;
  /** The type of a parameter that the compiler would have to fill in. */
  readonly supplied: SuppliedName | undefined;
}

export const functionFactsOf = memoizeFor((checker, signature: Signature): FunctionFacts => {
  const result = checker.returnTypeOf(signature);
  const members = partsOf(checker, { type: result, bindings: NO_BINDINGS }).present;
  const awaited = members.map(({ type }) => awaitedOf(checker, type)).find(Boolean);
  return {
    result,
    variables: checker.typeParametersOf(signature),
    isAsync: awaited !== undefined,
    awaited,
    supplied: checker
      .parametersOf(signature)
      .map(({ type }) => suppliedBy(checker, type)?.name)
      .find(Boolean),
  };
});

/** A function as one call sees it: where that call waits, an async one returns what its promise gives. */
export function functionFactsIn({ checker, waits }: Reader, signature: Signature): FunctionFacts {
  const facts = functionFactsOf(checker, signature);
  return waits && facts.awaited ? { ...facts, result: facts.awaited } : facts;
}

/** What a promise gives. A query builder that has a `then` is one too. */
function awaitedOf(checker: Checker, type: Type): Type | undefined {
  const view = checker.view(type);
  if (view.kind !== "structure") return undefined;
  if (["Promise", "PromiseLike"].includes(platformName(checker, view.symbol) ?? "")) return view.typeArguments[0];
  const firstParameterOf = (callable: Type | undefined) => {
    const [present] = callable ? partsOf(checker, { type: callable, bindings: NO_BINDINGS }).present : [];
    const [signature] = present ? checker.signaturesOf(present.type, "call") : [];
    return signature && checker.parametersOf(signature)[0]?.type;
  };
  return firstParameterOf(
    firstParameterOf(checker.propertiesOf(type).find(({ symbol }) => symbol.name === "then")?.type),
  );
}

/** Whether a promise is a value of this type. */
export function holdsPromise(checker: Checker, target: Bound): boolean {
  return partsOf(checker, target).present.some(
    ({ type }) =>
      awaitedOf(checker, type) !== undefined || ["any", "unknown", "object"].includes(checker.view(type).kind),
  );
}

export interface Fit {
  /** What the function's type parameters stand for. */
  readonly bindings: Bindings;
  readonly isExact: boolean;
}

/**
 * Whether a result is the target: exactly, or but for `null` and `undefined`, or as narrower instantiations of it.
 * `isMeant` says that the function was written for this type, so that a bare `T | undefined` is not taken for all types.
 */
export function fitOf(
  checker: Checker,
  { result, variables }: Pick<FunctionFacts, "result" | "variables">,
  target: Bound,
  isMeant = false,
): Fit | undefined {
  const exact = matchType(checker, result, variables, target);
  if (exact) return { bindings: exact, isExact: true };
  const given = partsOf(checker, { type: result, bindings: NO_BINDINGS }).present;
  const wanted = partsOf(checker, target).present;
  const [[first], [only]] = [given, wanted];
  if (!first || !only) return undefined;

  const isForAll = !isMeant && variables.includes(first.type) && !boundOf(checker, first.type);
  const whole = wanted.length === 1 ? only : isMeant ? target : undefined;
  const bindings = given.length === 1 && whole && !isForAll && matchType(checker, first.type, variables, whole);
  if (bindings) return { bindings, isExact: false };
  if (variables.length > 0) return undefined;
  const fits =
    (isBoolean(checker, given) && isBoolean(checker, wanted)) ||
    (wanted.length === 1
      ? given.every((it) => isSameType(checker, it, only) || isNarrowerInstantiation(checker, it.type, only))
      : given.length === wanted.length && isAmong(checker, given, wanted));
  return fits ? { bindings: NO_BINDINGS, isExact: false } : undefined;
}

export function isAmong(checker: Checker, some: readonly Bound[], all: readonly Bound[]): boolean {
  return some.every((each) => all.some((other) => isSameType(checker, each, other)));
}

/** In a union, `boolean` is its two literals. */
function isBoolean(checker: Checker, members: readonly Bound[]): boolean {
  const views = members.map(({ type }) => checker.view(type));
  if (views.length === 1) return views[0]?.kind === "boolean";
  return views.length === 2 && views.every((it) => it.kind === "literal" && typeof it.value === "boolean");
}

/** What a value of this type is at run time, where constraints can apply to it: "number", "date", "array" and so on. */
export function runTimeKindOf(checker: Checker, unresolved: Bound): string | undefined {
  const { type, bindings } = resolve(checker, unresolved);
  const view = checker.view(type);
  if (view.kind === "literal") return typeof view.value;
  if (view.kind === "template" || view.kind === "casing") return "string";
  if (view.kind === "intersection")
    return view.members.map((member) => runTimeKindOf(checker, { type: member, bindings })).find(Boolean);
  if (view.kind !== "structure") return view.kind === "tuple" ? "array" : view.kind;
  return platformName(checker, view.symbol)?.replace("Readonly", "").toLowerCase();
}
