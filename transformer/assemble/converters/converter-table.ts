import type { Type } from "../../checker/checker.js";
import { planConverters, type Candidate, type ConverterPlan } from "../../plan/converters.js";
import { NO_BINDINGS, type Bindings, type Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { factoriesOf, returnsInstanceOfThis } from "../../read/converters/factories.js";
import { fitOf, functionFactsIn, partsOf, runTimeKindOf, type Blank, type Fit } from "../../read/converters/results.js";
import { isSameType } from "../../read/types/type-matching.js";
import type { Assembler } from "../assembler.js";
import type { Place } from "../place.js";
import { noteApplied, watchIdle } from "./idle-converters.js";

// The table of the converters in scope for a type: the facts about each, and the plan that is made of them.

/** A function that applies to `target`, with what its own type parameters stand for there. */
export interface Match {
  readonly converter: UserFunction;
  readonly bindings: Bindings;
  readonly target: Bound;
  /** Tells this use of the function from its uses for other types. */
  readonly targetId: number;
}

export interface ConverterMatch extends Match, Candidate {
  /** The type that the result is held to. */
  readonly wanted: Bound;
  /** The constraints on `wanted` itself are checked by the caller, which leaves those inside it. */
  readonly isConstrainedOutside?: boolean;
  /** The results that refuse the input. */
  readonly refuses: readonly Blank[];
  /** The blanks that it may return, and that are results. One that also refuses is a result only for a blank input. */
  readonly keeps: readonly Blank[];
}

export function isExcluded(place: Place, converter: UserFunction, target: number): boolean {
  return place.excluded.some((it) => it.converter.id === converter.id && it.target === target);
}

/** A converter is one function for `T` and for `T | undefined`, and a generic one is another for each instantiation. */
export function instantiationId({ ids }: Assembler, bindings: Bindings): number {
  return ids.of(`<${[...bindings.values()].map((it) => ids.ofBound(it)).join()}>`);
}

const SCALAR_KINDS = ["string", "number", "boolean", "bigint"];

export function convertersFor(assembler: Assembler, type: Type, place: Place): ConverterPlan<ConverterMatch> {
  const { checker } = assembler;
  const listed = place.options.converters ?? [];
  if (listed.length === 0 && !assembler.file.mentions.hasModifiers) return { kind: "builtIn" };
  const target = { type, bindings: place.bindings };
  const { present, blanks } = partsOf(checker, target);
  const only = present.length === 1 ? present[0] : undefined;
  const inScope = [...listed, ...(only ? factoriesOf(assembler, only.type, place.typePath) : [])];
  if (inScope.length === 0) return { kind: "builtIn" };

  const candidates = inScope.flatMap((converter) => {
    const fit = fitFor(assembler, converter, target);
    if (!fit) return [];
    noteApplied(assembler, converter);
    const match = matchOf(assembler, converter, fit, target);
    return isExcluded(place, converter, match.targetId) ? [] : [match];
  });
  watchIdle(assembler, inScope, target, place.typePath);
  const facts = {
    hasBlanks: blanks.length > 0 && present.length > 0,
    isOneType: only !== undefined,
    isScalar: present.every((it) => SCALAR_KINDS.includes(runTimeKindOf(checker, it) ?? "")),
  };
  return planConverters(facts, candidates);
}

function fitFor(assembler: Assembler, { signature, source }: UserFunction, target: Bound): Fit | undefined {
  const { checker } = assembler;
  const isFactory = source === "Factory" || source === "inheritedFactory";
  // A generic `Factory<T>` builds its class, and never the union around that.
  const [only = target] = isFactory ? partsOf(checker, target).present : [];
  const facts = functionFactsIn(assembler, signature);
  const fit =
    isFactory && returnsInstanceOfThis(assembler, signature)
      ? { bindings: NO_BINDINGS, isExact: false }
      : fitOf(checker, facts, only, isFactory);
  return fit && isFactory ? { ...fit, isExact: fit.isExact && partsOf(checker, target).blanks.length === 0 } : fit;
}

/** `wanted` differs from `target` for a `Via`, which may build any type that its property can hold. */
export function matchOf(
  assembler: Assembler,
  converter: UserFunction,
  { bindings, isExact }: Fit,
  target: Bound,
  wanted = target,
): ConverterMatch {
  const { checker, ids } = assembler;
  const { result } = functionFactsIn(assembler, converter.signature);
  const parameters = checker.parametersOf(converter.signature).map(({ type }) => ({ type, bindings }));
  const [first] = parameters;
  const { present, blanks } = partsOf(checker, wanted);
  const isOpen = ({ type }: Bound) => ["any", "unknown", "parameter"].includes(checker.view(type).kind);
  const returned = partsOf(checker, { type: result, bindings });
  const given = returned.present.some(({ type }) => checker.view(type).kind === "any")
    ? [null, undefined]
    : returned.blanks;
  // A look-up that finds nothing must not pass for a key that was left out.
  const refuses = present.some(isOpen) ? [] : given.filter((blank) => blank === undefined || !blanks.includes(blank));

  const taken = first ? partsOf(checker, first) : { present: [], blanks: [] };
  const takesBlank = taken.blanks.length > 0 || taken.present.some(isOpen);
  const overlaps = (a: Bound, b: Bound) => checker.isAssignable(a.type, b.type) || checker.isAssignable(b.type, a.type);
  const isTarget = (parameter: Bound) =>
    isExact
      ? isSameType(checker, parameter, target)
      : taken.blanks.length === 0 &&
        taken.present.length === present.length &&
        taken.present.every((each) => present.some((other) => isSameType(checker, each, other)));
  const keeps = given.filter((blank) => !refuses.includes(blank) || (takesBlank && blanks.includes(blank)));
  const names = parameters.length > 1 ? checker.parametersOf(converter.signature).map((it) => it.symbol.name) : [];
  return {
    converter,
    bindings,
    target,
    targetId: instantiationId(assembler, bindings),
    wanted,
    refuses,
    keeps,
    source: converter.source ?? "call",
    isExact,
    keepsType: first !== undefined && parameters.length === 1 && isTarget(first),
    input: [...names, ...parameters.map((it) => ids.ofBound(it))].join(),
    takesTarget: taken.present.some((each) => present.some((other) => overlaps(each, other))),
    givesBlank: keeps.length > 0,
  };
}
