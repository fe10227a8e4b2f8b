import type { Checker } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import { resolveAlias } from "../intrinsics.js";
import { childNodesOf } from "../modifiers/written.js";
import { orderedProperties } from "./property-order.js";

const KEYWORDS: Readonly<Record<string, unknown>> = { true: true, false: false, null: null, undefined };

/** Nothing for a node that is no literal. The compilers differ in the type that they give for one. */
function literalAt(checker: Checker, node: Node): unknown[] {
  if (checker.is(node, "StringLiteral") || checker.is(node, "NoSubstitutionTemplateLiteral")) return [node.text];
  if (checker.is(node, "EnumMember"))
    return checker.typesAt([node]).flatMap((type) => {
      const view = checker.view(type);
      return view.kind === "literal" ? [view.value] : [];
    });
  const text = node.getText().replaceAll("_", "");
  const isNumeric = (["NumericLiteral", "BigIntLiteral", "PrefixUnaryExpression"] as const).some((it) =>
    checker.is(node, it),
  );
  if (!isNumeric) return Object.hasOwn(KEYWORDS, text) ? [KEYWORDS[text]] : [];
  return [/^-?\d+n$/.test(text) ? BigInt(text.slice(0, -1)) : Number(text)];
}

/**
 * The literals that an annotation leads to, as they first appear. The checker orders a union by its own history, so only
 * the syntax knows that `"small" | "large"` starts with "small". There may be more here than the type has.
 */
export function literalsInOrder(checker: Checker, annotation: Node | undefined): unknown[] {
  const found = new Set<unknown>();
  const seen = new Set<Node>();
  const pending = annotation ? [annotation] : [];

  function partsOf(node: Node): readonly Node[] {
    const literals = literalAt(checker, node);
    for (const literal of literals) found.add(literal);
    if (literals.length > 0) return [];
    if (checker.is(node, "TypeOperator") && node.type && node.getText().startsWith("keyof")) {
      for (const { symbol } of orderedProperties(checker, checker.typeFromAnnotation(node.type)))
        found.add(symbol.name).add(Number(symbol.name));
      return [];
    }
    if (node.objectType && node.indexType) {
      const key = checker.view(checker.typeFromAnnotation(node.indexType));
      const properties =
        key.kind === "literal" ? checker.propertiesOf(checker.typeFromAnnotation(node.objectType)) : [];
      const property = properties.find(({ symbol }) => key.kind === "literal" && symbol.name === String(key.value));
      return [...(property ? checker.declarationsOf(property.symbol) : []), node.objectType];
    }
    if (checker.is(node, "Identifier")) {
      const name = resolveAlias(checker, checker.namesAt([node])[0]);
      return name && !checker.isFromLibrary(name) ? checker.declarationsOf(name) : [];
    }
    // Of `shop.Size` only the last name counts, and a declaration's own name is no value.
    if (checker.is(node, "QualifiedName") && node.right) return [node.right];
    if (checker.is(node, "PropertyAccessExpression") && node.name) return [node.name];
    return childNodesOf(node).filter((it) => it !== node.name);
  }

  for (let node = pending.pop(); node; node = pending.pop()) {
    if (seen.has(node)) continue;
    seen.add(node);
    for (const part of partsOf(node).toReversed()) pending.push(part);
  }
  return [...found];
}
