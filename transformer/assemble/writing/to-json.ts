import { problems } from "../../catalogue/problems.js";
import type { Property, Type } from "../../checker/checker.js";
import type { Bound } from "../../read/bindings.js";
import type { UserFunction } from "../../read/calls/type-options.js";
import { membersOfSignature } from "../../read/classes/signatures.js";
import { platformName } from "../../read/intrinsics.js";
import { isClassInstance } from "../../read/types/kinds.js";
import { nameOf } from "../../read/types/names.js";
import { isHidden, isMethod } from "../../read/types/properties.js";
import type { Assembler } from "../assembler.js";
import { isValueType } from "../classes/planned-class.js";
import { isExcluded, type Match } from "../converters/converter-table.js";
import type { Place } from "../place.js";

/** A type's own `toJSON`, as if it were a serializer. */
export function toJsonOf(assembler: Assembler, target: Bound, place: Place): Match | undefined {
  const { checker } = assembler;
  const view = checker.view(target.type);
  if (view.kind !== "structure") return undefined;
  if (
    view.isClassOrInterface &&
    platformName(checker, view.symbol) &&
    !isValueType(assembler, target.type, view, place)
  )
    return undefined;
  const method = checker.propertiesOf(target.type).find((it) => it.symbol.name === "toJSON" && !it.optional);
  const signatures = method ? checker.signaturesOf(method.type, "call") : [];
  // Of several overloads, one that needs no options says what a plain call returns, and best with no type argument.
  const bare = signatures.filter((it) =>
    membersOfSignature(assembler, it).every(({ presence }) => presence === "optional"),
  );
  const signature = bare.find((it) => checker.typeParametersOf(it).length === 0) ?? bare[0] ?? signatures[0];
  if (!signature) return undefined;
  if (!isClassInstance(assembler, view) && leavesOutData(assembler, target.type)) {
    reportHidden(assembler, target, checker.returnTypeOf(signature), place);
    return undefined;
  }
  const converter: UserFunction = { name: "toJSON", signature, callee: { kind: "global", path: [] }, id: "toJSON" };
  const targetId = assembler.ids.ofBound(target);
  if (isExcluded(place, converter, targetId)) return undefined;
  // Nothing in a call of `toJSON<T extends Attributes>(): T` says what `T` is.
  const implied = checker.typeParametersOf(signature).flatMap((parameter) => {
    const type = checker.impliedArgumentOf(parameter);
    return type ? [[parameter, { type, bindings: target.bindings }] as const] : [];
  });
  const bindings = implied.length > 0 ? new Map([...target.bindings, ...implied]) : target.bindings;
  return { converter, bindings, target, targetId };
}

/** The `toJSON` of the class in `Digits & Brand`. */
export function toJsonOfPart(assembler: Assembler, { type, bindings }: Bound, place: Place): Match | undefined {
  const view = assembler.checker.view(type);
  const parts = view.kind === "intersection" ? view.members : [];
  return parts.map((part) => toJsonOf(assembler, { type: part, bindings }, place)).find(Boolean);
}

function dataKeysOf(assembler: Assembler, type: Type): string[] {
  const isData = (it: Property) => it.key === "text" && !isHidden(assembler, it) && !isMethod(assembler, it);
  return assembler.checker.propertiesOf(type).flatMap((it) => (isData(it) ? it.symbol.name : []));
}

/** `Omit<User, "password">` still has the `toJSON` of a `User`, which knows nothing of what was left out. */
function leavesOutData(assembler: Assembler, type: Type): boolean {
  const { checker } = assembler;
  const declarations = checker.propertiesOf(type).flatMap(({ symbol }) => checker.declarationsOf(symbol));
  const declarers = checker.typesAt([...new Set(declarations.flatMap(({ parent }) => parent.name ?? []))]);
  const hasToJson = (it: Type) => checker.propertiesOf(it).some(({ symbol }) => symbol.name === "toJSON");
  const sources = [...declarers, ...(checker.aliasOf(type)?.typeArguments.slice(0, 1) ?? [])].filter(hasToJson);
  const kept = new Set(dataKeysOf(assembler, type));
  const view = checker.view(type);
  const isDerived =
    view.kind === "structure" &&
    (view.isMapped || (view.isClassOrInterface && checker.baseTypesOf(view.target).length > 0));
  return isDerived && sources.some((source) => dataKeysOf(assembler, source).some((key) => !kept.has(key)));
}

/** Writing the properties instead must not bring out one that `toJSON` hides. */
function reportHidden(assembler: Assembler, { type, bindings }: Bound, returned: Type, place: Place): void {
  const { checker } = assembler;
  if (checker.view(returned).kind !== "structure" || checker.indexesOf(returned).length > 0) return;
  const shown = dataKeysOf(assembler, returned);
  const isAdded = ({ symbol }: Property) =>
    checker.declarationsOf(symbol).every((it) => checker.is(it, "PropertySignature"));
  const added = checker.propertiesOf(type).flatMap((it) => (isAdded(it) ? it.symbol.name : []));
  const hidden = dataKeysOf(assembler, type).find((key) => !shown.includes(key) && !added.includes(key));
  if (hidden === undefined) return;
  const reason = `leaves out properties, so its toJSON cannot be used, and has "${hidden}", which that does not write`;
  assembler.report(problems.needsSerializer(nameOf(checker, type, bindings) ?? "the type", reason), place.typePath);
}
