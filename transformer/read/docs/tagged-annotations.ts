import type { Checker, Name } from "../../checker/checker.js";
import { walk, type Node } from "../../checker/syntax.js";
import type { Reader } from "../reader.js";
import { annotationsOf } from "../types/properties.js";
import { settle, targetOf, typeOfWritten, type Written } from "../modifiers/written.js";
import { docCommentOf } from "./doc-comments.js";

/** The alias, interface or class that a type node names, or for `Schemas["Age"]` the property. */
export function declarationsBehind(checker: Checker, { node, scope }: Written): readonly Node[] {
  if (!checker.is(node, "IndexedAccessType")) {
    const target = targetOf(checker, node);
    const declarations = target ? checker.declarationsOf(target) : [];
    const kinds = ["TypeAliasDeclaration", "InterfaceDeclaration", "ClassDeclaration"] as const;
    return declarations.filter((it) => kinds.some((kind) => checker.is(it, kind)));
  }
  const property = propertyBehind(checker, { node, scope });
  return property ? checker.declarationsOf(property) : [];
}

/** The property that `Site["id"]` names. */
export function propertyBehind(checker: Checker, { node, scope }: Written): Name | undefined {
  const typeOf = (part: Node | undefined) => typeOfWritten(checker, { node: part as Node, scope });
  const index = checker.view(typeOf(node.indexType));
  if (index.kind !== "literal") return undefined;
  return checker.propertiesOf(typeOf(node.objectType)).find(({ symbol }) => symbol.name === String(index.value))
    ?.symbol;
}

/** Whether an annotation is worth following. Any other shares its shape with every use of its type. */
export function hasTags(reader: Reader, written: Written): boolean {
  const { node, scope } = settle(reader.checker, written);
  return leadsToTags(reader, node) || [...scope.values()].some((argument) => hasTags(reader, argument));
}

function leadsToTags({ checker, file }: Reader, annotation: Node): boolean {
  const known = file.taggedAnnotations;
  const roots = new Set([annotation]);
  let isTagged = known.get(annotation) === true;
  for (const root of roots) {
    if (isTagged || known.get(root) === false) continue;
    walk(root, (node) => {
      // A property is followed when it is read.
      if (isTagged || checker.is(node, "TypeLiteral") || checker.is(node, "FunctionType")) return "skip";
      const target = targetOf(checker, node);
      if (target && checker.isFromLibrary(target)) return;
      const declarations = declarationsBehind(checker, { node, scope: new Map() });
      isTagged = declarations.some((it) => docCommentOf(it).tags.length > 0);
      for (const next of annotationsOf(checker, declarations)) roots.add(next);
      for (const clause of declarations.flatMap((it) => it.heritageClauses ?? [])) roots.add(clause);
    });
  }
  for (const root of isTagged ? [annotation] : roots) known.set(root, isTagged);
  return isTagged;
}
