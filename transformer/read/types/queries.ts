import type { Checker } from "../../checker/checker.js";
import { walk, type Node } from "../../checker/syntax.js";
import { targetOf } from "../modifiers/written.js";
import type { Reader } from "../reader.js";
import { declarationOfFunction } from "../references/references.js";

/**
 * The `typeof` queries whose function cannot be found from its type, as in `Check<typeof isEven>` where `isEven` is
 * made by a call. A type literal's properties and a function type's parameters are left for when they are read.
 */
export function queriesIn({ checker, file }: Reader, annotations: readonly Node[]): Node[] {
  const queries: Node[] = [];
  const roots = new Set(file.mentions.hasModifiers ? annotations : []);
  for (const root of roots) {
    if (file.plainAnnotations.has(root)) continue;
    walk(root, (node) => {
      if (checker.is(node, "TypeLiteral") || checker.is(node, "Parameter")) return "skip";
      if (checker.is(node, "TypeQuery") && isCheckArgument(checker, node)) queries.push(node);
      const target = targetOf(checker, node);
      for (const it of target && !checker.isFromLibrary(target) ? checker.declarationsOf(target) : [])
        if (it.type && checker.is(it, "TypeAliasDeclaration")) roots.add(it.type);
    });
  }
  if (queries.length === 0) for (const root of roots) file.plainAnnotations.add(root);
  return queries;
}

function isCheckArgument(checker: Checker, query: Node): boolean {
  const type = query.parent.typeArguments ? checker.typeFromAnnotation(query) : undefined;
  return type !== undefined && checker.signaturesOf(type, "call").length > 0 && !declarationOfFunction(checker, type);
}
