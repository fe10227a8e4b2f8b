import { memoizeFor } from "../../checker/shared.js";
import { walk, type Node } from "../../checker/syntax.js";
import { intrinsicName, MODIFIER_NAMES } from "../intrinsics.js";
import type { Modifier } from "./found.js";
import { isHolder } from "./members.js";
import { isWidenedConstant } from "./constant-arguments.js";
import { annotationsBehind } from "./values.js";
import type { Walker } from "./walker.js";
import { isGeneric, NO_SCOPE, scopeInside, targetOf, textsOf, type Scope, type Written } from "./written.js";

/** Known to lead to no modifier. */
const plainNodes = memoizeFor((_, __: undefined) => new Set<Node>());

/** How often one node is searched under different type arguments. A recursive generic has no end of them. */
const MAX_INSTANCES = 8;

/**
 * The modifiers at any depth that the checker's type would not lead to: all but those on the properties that an object
 * type declares.
 */
export const modifiersWithin = (walker: Walker, start: Written): Modifier[] => searchWithin(walker, start).found;

/** Whether the syntax says more of a type's parts than the checker does. */
export function saysMore(walker: Walker, start: Written): boolean {
  const { found, hasConstants } = searchWithin(walker, start);
  return found.length > 0 || hasConstants;
}

function searchWithin(walker: Walker, start: Written): { found: Modifier[]; hasConstants: boolean } {
  const { checker } = walker;
  const plain = plainNodes(checker, undefined);
  let hasConstants = false;
  const found: Modifier[] = [];
  const pending = new Set([start]);
  const counts = new Map<Node, number>();
  const visit = (node: Node | undefined, scope = NO_SCOPE) => {
    const count = node ? (counts.get(node) ?? 0) : Infinity;
    if (!node || count >= (scope.size > 0 ? MAX_INSTANCES : 1)) return;
    counts.set(node, count + 1);
    pending.add({ node, scope });
  };
  const search = (node: Node, scope: Scope): "skip" | void => {
    if (checker.is(node, "Parameter") && !checker.is(node.parent, "IndexSignature")) return "skip";
    if (checker.is(node, "TypeOperator") && node.getText().startsWith("keyof")) return "skip";
    if (checker.is(node, "PropertySignature") && (scope.size === 0 || !isGeneric(checker, node))) return "skip";
    hasConstants ||= isWidenedConstant(checker, node);
    annotationsBehind(checker, { node, scope }).forEach((it) => visit(it));
    // Where the key is still open, as in `T[K]`, all of the object is searched.
    if (node.indexType && (!isGeneric(checker, node.indexType) || textsOf(checker, { node: node.indexType, scope }))) {
      const { modifiers, ends, open } = walker.follow({ node, scope });
      found.push(...modifiers.filter((it) => !it.isDocTag));
      ends.forEach((it) => visit(it.node, it.scope));
      if (open.length === 0) return "skip";
    }
    const target = targetOf(checker, node);
    if (!target || checker.isFromLibrary(target)) return;

    const name = intrinsicName(checker, target, MODIFIER_NAMES);
    if (name) {
      found.push({ name, arguments: (node.typeArguments ?? []).map((it) => ({ node: it, scope })), ways: [] });
      visit(node.typeArguments?.[0], scope);
      return "skip";
    }
    for (const declaration of checker.declarationsOf(target)) {
      const argument = scope.get(declaration);
      if (argument) pending.add(argument);
      else if (isHolder(checker, declaration)) visit(declaration, scopeInside(declaration, { node, scope }));
      else if (checker.is(declaration, "TypeAliasDeclaration"))
        visit(declaration.type, scopeInside(declaration, { node, scope }));
    }
  };
  for (const { node, scope, bound, key } of pending) {
    if (bound || key !== undefined || (scope.size === 0 && plain.has(node))) continue;
    if (node.parameters && node === start.node) node.parameters.forEach((it) => visit(it.type));
    const isDeclaration = isHolder(checker, node) && !checker.is(node, "TypeLiteral");
    const signatures = node.members?.filter((it) => checker.is(it, "IndexSignature")) ?? [];
    if (isDeclaration) scope.forEach((it) => pending.add(it));
    for (const root of isDeclaration ? [...(node.heritageClauses ?? []), ...signatures] : [node])
      walk(root, (it) => search(it, scope));
  }
  if (found.length === 0 && !hasConstants) for (const { node, scope } of pending) if (scope.size === 0) plain.add(node);
  return { found, hasConstants };
}
