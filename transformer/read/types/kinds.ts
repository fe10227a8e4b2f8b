import type { Checker, Name, ObjectView, Type } from "../../checker/checker.js";
import { resolve, type Bindings, type Bound } from "../bindings.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";

/** The members of a union type, or the type alone. */
export function typesIn(reader: Reader, type: Type, place: Pick<Bound, "bindings">): readonly Type[] {
  const view = reader.view(type, place);
  return view.kind === "union" ? view.members : [type];
}

/** `null` or `undefined`. */
export function isBlankType({ checker }: Pick<Reader, "checker">, type: Type): boolean {
  const view = checker.view(type);
  return view.kind === "literal" && (view.value === null || view.value === undefined);
}

export function isClassInstance({ checker }: Reader, { isClassOrInterface, symbol }: ObjectView): boolean {
  return isClassOrInterface && symbol !== undefined && checker.nameIs(symbol, "class");
}

export function isFunction({ checker }: Reader, type: Type): boolean {
  return checker.signaturesOf(type, "call").length + checker.signaturesOf(type, "construct").length > 0;
}

/** A mapped type such as `Partial<T>` has no properties until `T` is known, and would pass for an empty object. */
export function dependsOnParameter({ checker }: Reader, type: Type): boolean {
  const isOpen = (keys: Type): boolean => {
    const view = checker.view(keys);
    if (view.kind === "union" || view.kind === "intersection") return view.members.some(isOpen);
    if (view.kind === "template") return view.holes.some(isOpen);
    return ["parameter", "indexed", "deferred"].includes(view.kind);
  };
  const view = checker.view(type);
  const keys = view.kind === "structure" && view.isMapped ? checker.mappedKeysOf(type) : undefined;
  return keys !== undefined && isOpen(keys);
}

/** A class, and then its bases. */
export function lineageOf(reader: Pick<Reader, "checker">, type: Type): Name[] {
  const view = reader.checker.view(type);
  if (view.kind === "intersection") return view.members.flatMap((member) => lineageOf(reader, member));
  if (view.kind !== "structure" || !view.isClassOrInterface || !view.symbol) return [];
  return [view.symbol, ...reader.checker.baseTypesOf(view.target).flatMap((base) => lineageOf(reader, base))];
}

/** What a type is on the wire. This looks at the type alone, as its shape may be the one that is being read. */
export function wireFormOf(reader: Reader, unresolved: Type, outer: Bindings): "bare" | "object" | "mixed" {
  const { checker } = reader;
  const { type, bindings } = resolve(checker, { type: unresolved, bindings: outer });
  const view = checker.view(type);
  if (view.kind === "union" || view.kind === "intersection") {
    const present = view.members.filter((member) => !isBlankType(reader, member));
    const forms = new Set(present.map((member) => wireFormOf(reader, member, bindings)));
    if (view.kind === "intersection") return forms.has("bare") ? "bare" : "object";
    return forms.size === 1 ? ([...forms][0] as "bare" | "object") : "mixed";
  }
  if (view.kind !== "structure")
    return ["any", "unknown", "object", "parameter", "indexed", "deferred"].includes(view.kind) ? "mixed" : "bare";
  const name = view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
  if (name !== undefined)
    return ["Date", "URL", "Uint8Array", "Buffer", "Set", "ReadonlySet", "Iterable"].includes(name) ? "bare" : "mixed";
  return checker.signaturesOf(type, "call").length > 0 ? "mixed" : "object";
}

export function mayBeUndefined(checker: Checker, type: Type): boolean {
  const view = checker.view(type);
  if (view.kind === "union") return view.members.some((member) => mayBeUndefined(checker, member));
  return view.kind === "literal" ? view.value === undefined : ["any", "unknown", "parameter"].includes(view.kind);
}
