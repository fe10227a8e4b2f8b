import type { Checker, Type } from "../../compiler/checker.js";
import { conceals } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import type { Member } from "../types/properties.js";
import { sourcesOf, type Source } from "./sources.js";

// The properties of a mapped type that is not over `keyof T`, or that renames its keys, have no declarations.

const MAX_LEAVES = 500;

const fold = (name: string) => name.replace(/[^\p{L}\d]/gu, "").toLowerCase();

/** The types that a value of this type is, or lists. */
function leavesOf(checker: Checker, root: Type): Type[] {
  const types = new Set([root]);
  for (const type of types) {
    const view = checker.view(type);
    if (types.size > MAX_LEAVES) break;
    if (view.kind === "union") view.members.forEach((it) => types.add(it));
    if (view.kind === "array") types.add(view.element);
    if (view.kind === "tuple") view.elements.forEach((it) => types.add(it.type));
    if (view.kind !== "structure") continue;
    for (const it of [...view.typeArguments, ...checker.indexesOf(type).map(({ value }) => value)]) types.add(it);
  }
  return [...types].filter((type) => {
    const view = checker.view(type);
    return view.kind !== "literal" || (view.value !== null && view.value !== undefined);
  });
}

/** Whether `type` could have been made from the source's. */
export function mayComeFrom(checker: Checker, type: Type, source: Source): boolean {
  const view = checker.view(source.type);
  if (["parameter", "indexed", "deferred"].includes(view.kind)) return true;
  const present = leavesOf(checker, source.type);
  const wanted = view.kind === "union" ? view.members.filter((it) => present.includes(it)) : [source.type];
  // A literal may have two types.
  const isSame = (one: Type, other: Type) =>
    one === other || (checker.view(one).kind === "literal" && checker.isAssignable(one, other));
  return leavesOf(checker, type).some((leaf) => wanted.some((it) => isSame(leaf, it)));
}

/** Whether a member belongs to a `Record`, to a mapped type of the user's own, or to neither. */
function mappingOf(checker: Checker, { owner }: Member): "record" | "own" | "other" {
  const view = owner && checker.view(owner);
  if (view?.kind !== "structure" || !view.isMapped || !view.symbol) return "other";
  if (!checker.isFromLibrary(view.symbol)) return "own";
  return checker.declarationsOf(view.symbol)[0]?.parent.name?.text === "Record" ? "record" : "other";
}

/** Where a property has no declaration, whether it may have been made from a `Secret`. In doubt, it was. */
export function mayBeUnlinkedSecret(reader: Reader, member: Member): boolean {
  const { checker } = reader;
  const isDeclared = member.declarations.length > 0;
  const mapping = mappingOf(checker, member);
  // `{ [K in keyof Form]: User[K] }` has the declarations of one type, and the values of another.
  if (isDeclared && mapping !== "own") return false;
  const { wired, names, hasRenaming } = sourcesOf(reader);
  const secrets = wired.filter(({ wiring }) => conceals(wiring));
  const namesakes = secrets.filter(({ name }) => name === member.name);
  if (isDeclared || namesakes.length > 0)
    return namesakes.some((it) => !isDeclared || mayComeFrom(checker, member.type, it));
  if (!hasRenaming || mapping === "record" || secrets.length === 0) return false;
  const isNamedAfter = (name: string) => fold(member.name).includes(fold(name));
  return (
    secrets.some((it) => isNamedAfter(it.name) || mayComeFrom(checker, member.type, it)) ||
    ![...names].some(isNamedAfter)
  );
}

/** The declaration whose other wiring such a property has lost. */
export function unlinkedWiringOf(reader: Reader, member: Member): Source | undefined {
  const { checker } = reader;
  if (member.declarations.length > 0 || mappingOf(checker, member) === "record") return undefined;
  const { wired, names, hasRenaming, hasCopying } = sourcesOf(reader);
  const isRenamed = hasRenaming && !names.has(member.name);
  const isNamesake = (name: string) => name === member.name || (isRenamed && fold(member.name).includes(fold(name)));
  return (hasCopying ? wired : [])
    .filter((it) => isNamesake(it.name) && mayComeFrom(checker, member.type, it))
    .map((it) => ({ ...it, wiring: it.wiring.filter((name) => name !== "Secret") }))
    .find(({ wiring }) => wiring.length > 0);
}
