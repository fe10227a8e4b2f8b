import type { Property, Type } from "../../compiler/checker.js";
import { platformName } from "../intrinsics.js";
import type { Bound, Place, UserFunction } from "../place.js";
import type { Reader } from "../reader.js";
import type { Match } from "../shaping/conversions.js";
import { isExcluded } from "../shaping/converters.js";
import { problems } from "../../catalogue/problems.js";
import { nameOf } from "../types/names.js";
import { isClassInstance } from "../types/structures.js";
import { isHidden, isMethod } from "../types/objects.js";

/** A type's own `toJSON`, as if it were a serializer. */
export function toJsonOf(reader: Reader, target: Bound, place: Place): Match | undefined {
  const { checker } = reader;
  const view = checker.view(target.type);
  if (view.kind !== "structure" || (view.isClassOrInterface && platformName(checker, view.symbol))) return undefined;
  const method = checker.propertiesOf(target.type).find((it) => it.symbol.name === "toJSON" && !it.optional);
  const [signature] = method ? checker.signaturesOf(method.type, "call") : [];
  if (!signature) return undefined;
  if (!isClassInstance(reader, view) && leavesOutData(reader, target.type)) {
    reportHidden(reader, target, checker.returnTypeOf(signature), place);
    return undefined;
  }
  const converter: UserFunction = { name: "toJSON", signature, callee: { kind: "global", path: [] }, id: "toJSON" };
  const targetId = reader.ids.ofBound(target);
  return isExcluded(place, converter, targetId)
    ? undefined
    : { converter, bindings: target.bindings, target, targetId };
}

function dataKeysOf(reader: Reader, type: Type): string[] {
  const isData = (it: Property) => it.key === "text" && !isHidden(reader, it) && !isMethod(reader, it);
  return reader.checker.propertiesOf(type).flatMap((it) => (isData(it) ? it.symbol.name : []));
}

/** `Omit<User, "password">` still has the `toJSON` of a `User`, which knows nothing of what was left out. */
function leavesOutData(reader: Reader, type: Type): boolean {
  const { checker } = reader;
  const declarations = checker.propertiesOf(type).flatMap(({ symbol }) => checker.declarationsOf(symbol));
  const declarers = checker.typesAt([...new Set(declarations.flatMap(({ parent }) => parent.name ?? []))]);
  const hasToJson = (it: Type) => checker.propertiesOf(it).some(({ symbol }) => symbol.name === "toJSON");
  const sources = [...declarers, ...(checker.aliasOf(type)?.typeArguments.slice(0, 1) ?? [])].filter(hasToJson);
  const kept = new Set(dataKeysOf(reader, type));
  const view = checker.view(type);
  const isDerived =
    view.kind === "structure" &&
    (view.isMapped || (view.isClassOrInterface && checker.baseTypesOf(view.target).length > 0));
  return isDerived && sources.some((source) => dataKeysOf(reader, source).some((key) => !kept.has(key)));
}

/** Writing the properties instead must not bring out one that `toJSON` hides. */
function reportHidden(reader: Reader, { type, bindings }: Bound, returned: Type, place: Place): void {
  const { checker } = reader;
  if (checker.view(returned).kind !== "structure" || checker.indexesOf(returned).length > 0) return;
  const shown = dataKeysOf(reader, returned);
  const isAdded = ({ symbol }: Property) =>
    checker.declarationsOf(symbol).every((it) => checker.is(it, "PropertySignature"));
  const added = checker.propertiesOf(type).flatMap((it) => (isAdded(it) ? it.symbol.name : []));
  const hidden = dataKeysOf(reader, type).find((key) => !shown.includes(key) && !added.includes(key));
  if (hidden === undefined) return;
  const reason = `leaves out properties, so its toJSON cannot be used, and has "${hidden}", which that does not write`;
  reader.report(problems.needsSerializer(nameOf(checker, type, bindings) ?? "the type", reason), place.way);
}
