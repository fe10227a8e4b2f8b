import type { Checker, Type } from "../../checker/checker.js";
import { memoizeFor } from "../../checker/shared.js";
import type { Node } from "../../checker/syntax.js";
import { resolve, type Bound } from "../bindings.js";
import { intrinsicName, MODIFIER_NAMES, platformName } from "../intrinsics.js";
import { partsOf } from "../modifiers/walks.js";
import {
  boundOf,
  childNodesOf,
  membersOfType,
  NO_SCOPE,
  scopeInside,
  settle,
  targetOf,
  type Written,
} from "../modifiers/written.js";
import { collectionBehind } from "./mapped-collections.js";

// The collections that a type was before a utility such as `Deep<T>` built them anew.

export interface Collection {
  /** A utility may make a list of a `Set`, and a record of a `Map`. */
  readonly family: "items" | "entries";
  /** By their steps in a `TypePath`. */
  readonly parts: ReadonlyMap<string, Type>;
}

export const collectionOf = memoizeFor((checker, type: Type): Collection | undefined => {
  const view = checker.view(type);
  const of = (family: Collection["family"], item: Type | undefined) =>
    item && { family, parts: new Map([["[]", item]]) };
  if (view.kind === "array") return of("items", view.element);
  if (view.kind === "tuple")
    return { family: "items", parts: new Map(view.elements.map((it, i) => [`[${i}]`, it.type])) };
  if (view.kind === "intersection") {
    const isObject = view.members.every((it) => ["structure", "array", "tuple"].includes(checker.view(it).kind));
    return isObject ? view.members.map((it) => collectionOf(checker, it)).find(Boolean) : undefined;
  }
  if (view.kind !== "structure") return undefined;
  const name = view.isClassOrInterface ? platformName(checker, view.symbol) : undefined;
  if (name !== undefined) {
    const kind = /^(?:Readonly)?(Set|Map)$/.exec(name)?.[1];
    return kind ? of(kind === "Set" ? "items" : "entries", view.typeArguments[kind === "Set" ? 0 : 1]) : undefined;
  }
  const behind = collectionBehind(checker, type);
  if (behind) return of(behind.kind === "Map" ? "entries" : "items", behind.value);
  return of("entries", checker.indexesOf(type)[0]?.value);
});

/** A type as it is written, or as the checker has it. */
export type Origin = Written | Bound;

/** One member of an origin. */
export interface Source {
  readonly bound: Bound;
  /** The intersections that it stands in, as `Deep<Item[]>` does in `Deep<Item[]> & Unique`. */
  readonly joined: readonly Bound[];
  /** It is the argument of a utility. */
  readonly isGiven?: boolean;
  /** Where its parts are written. */
  readonly written?: Written | undefined;
}

const MAX_ALIASES = 30;

/** Whether an alias comes to a conditional type, by which alone a utility can take a collection apart. */
function isUtility(checker: Checker, alias: Node, depth = 0): boolean {
  const { node } = settle(checker, { node: alias.type as Node, scope: NO_SCOPE });
  if (checker.is(node, "ConditionalType")) return true;
  const inner = depth < MAX_ALIASES ? aliasBehind(checker, node) : undefined;
  const passesOn = node.typeArguments?.[0]?.getText() === alias.typeParameters?.[0]?.name?.text;
  return inner !== undefined && passesOn && isUtility(checker, inner, depth + 1);
}

function aliasBehind(checker: Checker, node: Node): Node | undefined {
  const target = targetOf(checker, node);
  const declarations = target && !checker.isFromLibrary(target) ? checker.declarationsOf(target) : [];
  return declarations.find((it) => checker.is(it, "TypeAliasDeclaration"));
}

/** The members of an origin, with the argument of each utility in its place. */
export function sourcesIn(checker: Checker, origin: Origin, depth = 0): Source[] {
  const membersOf = (unresolved: Bound, written?: Written) => {
    const { type, bindings } = resolve(checker, unresolved);
    return membersOfType(checker, type).map((it) => ({ bound: { type: it, bindings }, joined: [], written }));
  };
  if (!("node" in origin)) return membersOf(origin);
  const written = settle(checker, origin);
  const { node, scope } = written;
  const of = (part: Node, inner = scope) => sourcesIn(checker, { node: part, scope: inner }, depth + 1);
  if (written.bound || depth > MAX_ALIASES) return membersOf(boundOf(checker, written));
  if (checker.is(node, "UnionType")) return childNodesOf(node).flatMap((it) => of(it));
  if (checker.is(node, "IntersectionType")) {
    const parts = childNodesOf(node);
    const joined = parts.map((it) => boundOf(checker, { node: it, scope }));
    const [main = []] = parts
      .map((it) => of(it))
      .filter((it) => it.some(({ bound }) => collectionOf(checker, bound.type)));
    const others = joined.filter(({ type }) => checker.view(type).kind !== "union");
    return main.length > 0
      ? main.map((it) => ({ ...it, joined: [...it.joined, ...others] }))
      : membersOf(boundOf(checker, written));
  }
  if (checker.is(node, "TypeOperator") && node.getText().startsWith("readonly")) return of(node.type as Node);
  const [first] = node.typeArguments ?? [];
  const target = targetOf(checker, node);
  if (first && target && intrinsicName(checker, target, MODIFIER_NAMES)) return of(first);
  const alias = aliasBehind(checker, node);
  if (alias && first && isUtility(checker, alias)) {
    // It may add tags of its own, as `Separated` does, or give something other than its argument.
    const own = membersOf(boundOf(checker, written));
    const [result, ...others] = own.filter(({ bound }) => collectionOf(checker, bound.type));
    const given = of(first).map((it) => ({ ...it, isGiven: true }));
    if (result && !given.some(({ bound }) => collectionOf(checker, bound.type))) return own;
    return result && others.length === 0 ? given.map((it) => ({ ...it, joined: [...it.joined, result.bound] })) : given;
  }
  if (alias) return of(alias.type as Node, scopeInside(alias, written));
  const builtIn = first && target && checker.isFromLibrary(target) ? target.name : "";
  if (first && /^(Readonly|Required|Partial|NonNullable)$/.test(builtIn)) return of(first);
  const showsParts = checker.is(node, "ArrayType") || /^((Readonly)?(Array|Set|Map)|Record)$/.test(builtIn);
  return membersOf(boundOf(checker, written), showsParts ? written : undefined);
}

/** What a source has at a step, or for any item where the two differ in length. */
export function originsAt(checker: Checker, { bound, written }: Source, step: string): Origin[] {
  if (written) return partsOf(checker, written, "[]");
  const parts = collectionOf(checker, bound.type)?.parts;
  const type = parts?.get(step) ?? parts?.get("[]");
  return type ? [{ type, bindings: bound.bindings }] : [];
}
