import type { Type } from "../../compiler/checker.js";
import { NO_BINDINGS, resolve, type Bound } from "../bindings.js";
import type { UserFunction } from "../calls/type-options.js";
import type { Reader } from "../reader.js";
import { lineageOf } from "../types/kinds.js";
import { isNarrowerInstantiation } from "../types/type-matching.js";
import { fitOf, functionFactsIn, isAmong, partsOf } from "./results.js";

/** How a converter's result, which does not fit a type, comes close to it. */
export function nearMissOf(
  reader: Reader,
  converter: UserFunction,
  target: Bound,
): "async" | "part" | "narrower" | "wider" | undefined {
  const { checker, waits } = reader;
  const { result, variables, awaited } = functionFactsIn(reader, converter.signature);
  if (awaited && !waits) {
    const isForAll = variables.includes(awaited) && converter.source === "call";
    return !isForAll && fitOf(checker, { result: awaited, variables }, target) ? "async" : undefined;
  }
  const given = partsOf(checker, { type: result, bindings: NO_BINDINGS }).present;
  const wanted = partsOf(checker, target).present;
  const isVague = ({ type }: Bound) => {
    const { kind } = checker.view(type);
    if (kind === "structure") return checker.propertiesOf(type).every(({ optional }) => optional);
    return ["any", "unknown", "never", "object", "parameter", "unresolved"].includes(kind);
  };
  if (variables.length > 0 || given.length === 0 || wanted.length === 0) return undefined;
  if (given.length > 1 && given.length < wanted.length && isAmong(checker, given, wanted)) return "part";
  // In shared options, a converter to a subclass or a base is most likely for another call.
  if (converter.isShared || [...given, ...wanted].some(isVague) || fitOf(checker, { result, variables }, target))
    return undefined;
  const isWithin = (some: readonly Bound[], all: readonly Bound[]) =>
    some.every((each) => all.some((other) => checker.isAssignable(each.type, other.type)));
  if (isWithin(given, wanted)) return "narrower";
  return isWithin(wanted, given) ? "wider" : undefined;
}

/** Whether a serializer takes a base of this type, or a wider instantiation of it. */
export function takesBaseOf(reader: Reader, { signature }: UserFunction, target: Bound): Type | undefined {
  const { checker } = reader;
  const { type } = resolve(checker, target);
  const parameter = checker.parametersOf(signature)[0]?.type;
  const lineage = parameter ? lineageOf(reader, type) : [];
  if (!parameter || lineage.length === 0) return undefined;
  const bases = checker.view(type).kind === "intersection" ? lineage : lineage.slice(1);
  const isGeneric = checker.typeParametersOf(signature).length > 0;
  return partsOf(checker, { type: parameter, bindings: NO_BINDINGS }).present.find((taken) => {
    const [name] = checker.view(taken.type).kind === "structure" ? lineageOf(reader, taken.type) : [];
    if (name && bases.includes(name)) return isGeneric || checker.isAssignable(type, taken.type);
    return isNarrowerInstantiation(checker, type, taken);
  })?.type;
}
