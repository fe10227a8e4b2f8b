import type { Property, Type } from "../../compiler/checker.js";
import { platformName } from "../intrinsics.js";
import type { Bound, Place, UserFunction } from "../place.js";
import type { Reader } from "../reader.js";
import type { Match } from "../shaping/conversions.js";
import { isExcluded } from "../shaping/converters.js";
import { isHidden, isMethod } from "../types/objects.js";

/** A type's own `toJSON`, as if it were a serializer. */
export function toJsonOf(reader: Reader, target: Bound, place: Place): Match | undefined {
  const { checker } = reader;
  const view = checker.view(target.type);
  if (view.kind !== "structure" || (view.isClassOrInterface && platformName(checker, view.symbol))) return undefined;
  const method = checker.propertiesOf(target.type).find((it) => it.symbol.name === "toJSON" && !it.optional);
  const [signature] = method ? checker.signaturesOf(method.type, "call") : [];
  if (!method || !signature || (view.isMapped && leavesOutData(reader, target.type, method))) return undefined;
  const converter: UserFunction = { name: "toJSON", signature, callee: { kind: "global", path: [] }, id: "toJSON" };
  const targetId = reader.ids.ofBound(target);
  return isExcluded(place, converter, targetId)
    ? undefined
    : { converter, bindings: target.bindings, target, targetId };
}

/** `Omit<User, "password">` still has the `toJSON` of a `User`, which knows nothing of what was left out. */
function leavesOutData(reader: Reader, mapped: Type, toJson: Property): boolean {
  const { checker } = reader;
  const kept = new Set(checker.propertiesOf(mapped).map(({ symbol }) => symbol.name));
  const source = sourceOfOmit(reader, mapped);
  const owners = source
    ? [source]
    : checker.typesAt(checker.declarationsOf(toJson.symbol).flatMap(({ parent }) => parent.name ?? []));
  return owners
    .flatMap((owner) => checker.propertiesOf(owner))
    .some((it) => it.key === "text" && !kept.has(it.symbol.name) && !isHidden(reader, it) && !isMethod(reader, it));
}

/** The `toJSON` may be a base class's, so the type that was written says more. */
function sourceOfOmit({ checker }: Reader, mapped: Type): Type | undefined {
  const alias = checker.aliasOf(mapped);
  const written = alias && checker.declarationsOf(alias.symbol)[0]?.type;
  if (/^(Omit|Pick)$/.test(platformName(checker, alias?.symbol) ?? "")) return alias?.typeArguments[0];
  const argument = written?.typeName?.text === "Omit" ? written.typeArguments?.[0] : undefined;
  return argument && checker.typeFromAnnotation(argument);
}
