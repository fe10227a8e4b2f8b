import type { Checker, Name, Type } from "../../checker/checker.js";
import { NO_BINDINGS, resolve, type Bound } from "../bindings.js";
import type { UserFunction } from "../calls/type-options.js";
import type { Reader } from "../reader.js";
import { originsOf } from "../types/derivation.js";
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
  const isVague = ({ type }: Pick<Bound, "type">): boolean => {
    const view = checker.view(type);
    if (view.kind === "intersection") return view.members.every((member) => isVague({ type: member }));
    const { kind } = view;
    if (kind === "structure") return checker.propertiesOf(type).every(({ optional }) => optional);
    return ["any", "unknown", "never", "object", "parameter", "unresolved"].includes(kind);
  };
  if (variables.length > 0 || given.length === 0 || wanted.length === 0) return undefined;
  if (given.length > 1 && given.length < wanted.length && isAmong(checker, given, wanted)) return "part";
  // In shared options it may be for another call. So it counts only where its type was left to inference, and is kin.
  const isKin = (a: Bound, b: Bound) => lineageOf(reader, a.type).includes(lineageOf(reader, b.type)[0] as Name);
  const isForOthers =
    converter.isShared &&
    (checker.declarationOf(converter.signature)?.type !== undefined ||
      !given.some((a) => wanted.some((b) => isKin(a, b) || isKin(b, a))));
  if (isForOthers || [...given, ...wanted].some(isVague) || fitOf(checker, { result, variables }, target))
    return undefined;
  const isWithin = (some: readonly Bound[], all: readonly Bound[]) =>
    some.every((each) => all.some((other) => checker.isAssignable(each.type, other.type)));
  if (isWithin(given, wanted)) return "narrower";
  return isWithin(wanted, given) ? "wider" : undefined;
}

/** The type that a serializer takes, if `target` extends it, is mapped from it, or is a narrower instantiation of it. */
export function takesBaseOf(reader: Reader, { signature }: UserFunction, target: Bound): Type | undefined {
  const { checker } = reader;
  const { type } = resolve(checker, target);
  const parameter = checker.parametersOf(signature)[0]?.type;
  if (!parameter) return undefined;
  const origins = originsOf(checker, type).slice(1);
  const isGeneric = checker.typeParametersOf(signature).length > 0;
  const keysOf = (it: Type) => checker.propertiesOf(it).map(({ symbol }) => symbol.name);
  // `Pick<User, "name">` asks for what it names, which is harmless if the serializer gives that too.
  const isPicked = () =>
    isPick(checker, type) && keysOf(type).every((key) => keysOf(checker.returnTypeOf(signature)).includes(key));
  return partsOf(checker, { type: parameter, bindings: NO_BINDINGS }).present.find((taken) => {
    const [name] = checker.view(taken.type).kind === "structure" ? lineageOf(reader, taken.type) : [];
    const isTaken = (origin: Type) =>
      origin === taken.type ||
      (name !== undefined &&
        checker.view(origin).kind === "structure" &&
        lineageOf(reader, origin)[0] === name &&
        (isGeneric || checker.isAssignable(type, taken.type) || checker.isAssignable(origin, taken.type)));
    const isObject = checker.view(taken.type).kind === "structure";
    return (isObject && origins.some(isTaken) && !isPicked()) || isNarrowerInstantiation(checker, type, taken);
  })?.type;
}

function isPick(checker: Checker, type: Type): boolean {
  const symbol = checker.aliasOf(type)?.symbol;
  const written =
    symbol && !checker.isFromLibrary(symbol) ? checker.declarationsOf(symbol)[0]?.type?.typeName : undefined;
  return (written?.text ?? symbol?.name) === "Pick";
}
