import type { Checker, Type } from "../../checker/checker.js";
import { NO_BINDINGS } from "../bindings.js";
import type { Reader } from "../reader.js";
import { isBlankType, typesIn } from "../types/kinds.js";
import type { Modifier } from "./found.js";
import { closedTypeOf, typeOfWritten } from "./written.js";

/** Whether a modifier that gives or shapes a value is about a value of this type, which may have been derived from its own. */
export function stillFits(reader: Reader, { name, arguments: [subject, written] }: Modifier, type: Type): boolean {
  const { checker } = reader;
  if (!subject || !["Via", "Default", "Fallback", "KeyedBy", "JsonText", "Flatten"].includes(name)) return true;
  const declared = typeOfWritten(checker, subject);
  const [before, now] = [presentTypes(reader, declared), presentTypes(reader, type)];
  if (before.length === now.length && before.every((it) => now.includes(it))) return true;
  if ([...before, ...now].some((it) => isOpen(checker, it))) return true;

  // `DeepPartial` and its kin make an object of each object. Anything else that is new makes it another type.
  const countObjects = (types: Type[]) => types.filter((it) => isObject(checker, it)).length;
  if (
    countObjects(now) > countObjects(before) ||
    now.some((it) => !isObject(checker, it) && !checker.isAssignable(it, declared))
  )
    return false;
  if (!written || name === "KeyedBy") return true;
  const source = typeOfWritten(checker, written);
  const [signature] = checker.view(source).kind === "structure" ? checker.signaturesOf(source, "call") : [];
  // What a reader returns is checked against the narrower type.
  if (
    name === "Via" &&
    now.every((it) => !isObject(checker, it)) &&
    isTidy(checker, { name, arguments: [subject, written], ways: [] })
  )
    return true;
  const given = signature ? checker.returnTypeOf(signature) : source;
  return isOpen(checker, given) || checker.isAssignable(given, type) || !checker.isAssignable(given, declared);
}

/** A `Via` that leaves the form on the wire as it is, as one that trims text does. */
export function isTidy(checker: Checker, { arguments: [subject, reader, writer] }: Modifier): boolean {
  const type = subject && closedTypeOf(checker, subject);
  const [signature] = reader && !writer ? checker.signaturesOf(typeOfWritten(checker, reader), "call") : [];
  const [first, second] = signature ? checker.parametersOf(signature) : [];
  const view = type && checker.view(type);
  const present = (view?.kind === "union" ? view.members : type ? [type] : []).filter(
    (it) => !isBlankType({ checker }, it),
  );
  return (
    first !== undefined && !second && present.length > 0 && present.every((it) => checker.isAssignable(it, first.type))
  );
}

function presentTypes(reader: Reader, type: Type): Type[] {
  return typesIn(reader, type, { bindings: NO_BINDINGS }).filter((it) => !isBlankType(reader, it));
}

const isOpen = (checker: Checker, type: Type) => ["parameter", "indexed", "deferred"].includes(checker.view(type).kind);

/** `string & MinLength<1>` is none. */
function isObject(checker: Checker, type: Type): boolean {
  const view = checker.view(type);
  return view.kind === "intersection"
    ? view.members.every((it) => isObject(checker, it))
    : ["structure", "array", "tuple"].includes(view.kind);
}
