import type { Type } from "../../compiler/checker.js";
import type { Node } from "../../compiler/syntax.js";
import { NO_BINDINGS } from "../bindings.js";
import type { Reader } from "../reader.js";
import { isBlankType, typesIn } from "../types/kinds.js";
import type { Member } from "../types/properties.js";
import { typeOfWritten, type Wiring } from "./annotations.js";

/** A mapped type keeps a property's declaration and may change its type. Wiring that is about the old type then goes. */
export function stillApplies(
  reader: Reader,
  { name, arguments: [written] }: Wiring,
  annotation: Node,
  member: Member,
): boolean {
  const { checker } = reader;
  if (!["Via", "Default", "Fallback", "KeyedBy", "Flatten"].includes(name)) return true;
  const declared = checker.typeFromAnnotation(annotation);
  const owner = member.owner && checker.view(member.owner);
  if (declared === member.type || (owner?.kind === "structure" && !owner.isMapped)) return true;
  const [before, now] = [presentTypes(reader, declared), presentTypes(reader, member.type)];
  if ([...before, ...now].some((it) => isOpen(reader, it))) return true;

  // `DeepPartial` and its kin make an object of each object. Anything else that is new makes it another type.
  const [hadObjects, hasObjects] = [before, now].map((types) => types.filter((it) => isObject(reader, it)).length) as [
    number,
    number,
  ];
  if (hasObjects > hadObjects || now.some((it) => !isObject(reader, it) && !checker.isAssignable(it, declared)))
    return false;
  if (!written || name === "KeyedBy") return true;
  const source = typeOfWritten(checker, written);
  const [signature] = checker.view(source).kind === "structure" ? checker.signaturesOf(source, "call") : [];
  const given = signature ? checker.returnTypeOf(signature) : source;
  return isOpen(reader, given) || checker.isAssignable(given, member.type) || !checker.isAssignable(given, declared);
}

function presentTypes(reader: Reader, type: Type): Type[] {
  return typesIn(reader, type, { bindings: NO_BINDINGS }).filter((it) => !isBlankType(reader, it));
}

function isOpen({ checker }: Reader, type: Type): boolean {
  return ["parameter", "indexed", "deferred"].includes(checker.view(type).kind);
}

function isObject({ checker }: Reader, type: Type): boolean {
  return ["structure", "array", "tuple", "intersection"].includes(checker.view(type).kind);
}
