import type { Type } from "../../checker/checker.js";
import type { Comparison, PropertyFacts } from "../../plan/classes/facts.js";
import { NO_BINDINGS, resolve, type Bound } from "../bindings.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { isBlankType, isFunction, typesIn } from "../types/kinds.js";
import type { DeclaredProperty } from "../types/properties.js";

/** What each kind of value is on the wire, as far as the kind alone tells. */
const WIRE_KINDS: Readonly<Record<string, readonly string[]>> = {
  string: ["string"],
  template: ["string"],
  casing: ["string"],
  number: ["number"],
  boolean: ["boolean"],
  bigint: ["string"],
  Date: ["string", "number"],
  URL: ["string"],
  Uint8Array: ["string"],
  array: ["array"],
  tuple: ["array"],
  Set: ["array"],
  ReadonlySet: ["array"],
  Map: ["array", "object"],
  ReadonlyMap: ["array", "object"],
};

function wireKindsOf(reader: Reader, bound: Bound): readonly string[] {
  const { checker } = reader;
  const { type, bindings } = resolve(checker, bound);
  const view = checker.view(type);
  if (view.kind === "union" || view.kind === "intersection") {
    const kinds = view.members.flatMap((member) => wireKindsOf(reader, { type: member, bindings }));
    const known = kinds.filter((kind) => kind !== "any");
    return view.kind === "intersection" && known.length > 0 ? known : kinds;
  }
  if (view.kind === "never" || isBlankType(reader, type) || (view.kind === "structure" && isFunction(reader, type)))
    return [];
  const platform =
    view.kind === "structure" && view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
  const kind = view.kind === "literal" ? typeof view.value : (platform ?? view.kind);
  return (Object.hasOwn(WIRE_KINDS, kind) && WIRE_KINDS[kind]) || ["any"];
}

/** A `Set` that was made from an array stands for that array. A number that was parsed from text does not. */
function isWrittenAlike(reader: Reader, kept: Bound, input: Bound): Comparison["isWrittenAlike"] {
  const [written, taken] = [wireKindsOf(reader, kept), wireKindsOf(reader, input)];
  if (taken.includes("any")) return true;
  if (!written.includes("any")) return written.length === 0 || written.some((kind) => taken.includes(kind));
  // An object is no scalar, unless the user's code makes one of it.
  const hasToJson = (type: Type) => reader.checker.propertiesOf(type).some(({ symbol }) => symbol.name === "toJSON");
  return typesIn(reader, kept.type, kept).some(hasToJson) || "withSerializer";
}

const UNCONSTRAINED = /^(?:string|number|bigint|Date|null|undefined|readonly|[\s|[\]])*$/;

/**
 * `kept` is the property's type as the class declares it, with any type parameters still in it, as they are in the
 * input's. `instance` is the same with the arguments put in.
 */
export function compareTypes(
  reader: Reader,
  input: DeclaredProperty,
  property: PropertyFacts,
  kept: Type,
  instance: Bound,
): Comparison {
  const { checker } = reader;
  const isDefined = (type: Type) => {
    const view = checker.view(type);
    return view.kind !== "literal" || view.value !== undefined;
  };
  const [given, held] = [input.type, kept].map((type) =>
    typesIn(reader, type, { bindings: NO_BINDINGS }).filter(isDefined),
  ) as [Type[], Type[]];
  const isSame = input.type === kept || (given.length === held.length && given.every((type) => held.includes(type)));
  if (isSame)
    return { property, isSame, asksForMore: false, fitsProperty: true, fitsInput: true, isWrittenAlike: true };

  const fitsProperty = given.every((type) => checker.isAssignable(type, kept));
  const fitsInput = held.every((type) => checker.isAssignable(type, input.type));
  const isNarrower = given.some((type) => !isBlankType(reader, type) && !checker.isAssignable(type, kept));
  const isUntyped = given.some((type) => checker.view(type).kind === "any");
  const takesNull = (types: readonly Type[]) => types.some((type) => isBlankType(reader, type));
  const mayAddConstraints =
    UNCONSTRAINED.test(input.declarations[0]?.type?.getText() ?? "") && (takesNull(held) || !takesNull(given));
  const isNumeric = (type: Type) => {
    const view = checker.view(type);
    return view.kind === "number" || (view.kind === "structure" && platformName(checker, view.symbol) === "Date");
  };
  return {
    property,
    isSame,
    isParsed: !fitsProperty && held.some(isNumeric) && given.some((type) => checker.view(type).kind === "string"),
    asksForMore: fitsInput && checker.view(kept).kind !== "any" && (isNarrower || isUntyped || mayAddConstraints),
    fitsProperty: fitsProperty && !isUntyped,
    fitsInput,
    isWrittenAlike: isWrittenAlike(reader, instance, { type: input.type, bindings: input.bindings ?? NO_BINDINGS }),
  };
}
