import type { Checker, Type } from "../../checker/checker.js";
import { walk, type Node } from "../../checker/syntax.js";

/** A package may declare a static method as a function in a namespace, as Immutable does `List.of`. */
export function isMethodLike(checker: Checker, declaration: Node | undefined): boolean {
  if (checker.is(declaration, "MethodDeclaration") || checker.is(declaration, "MethodSignature")) return true;
  return (
    checker.is(declaration, "FunctionDeclaration") &&
    checker.is(declaration?.parent, "ModuleBlock") &&
    declaration?.getSourceFile().isDeclarationFile === true
  );
}

/** Whether a function is a method that reads `this`. A declaration file hides the body, and so the answer. */
export function usesThis(checker: Checker, type: Type): "yes" | "no" | "maybe" {
  const [signature] = checker.signaturesOf(type, "call");
  const declaration = signature && checker.declarationOf(signature);
  if (!isMethodLike(checker, declaration)) return "no";
  const { name, parent } = declaration as Node;
  const siblings = [...(parent.members ?? parent.properties ?? [])];
  const { body } = siblings.find((it) => it.body && it.name?.text === name?.text) ?? {};
  if (!body) return "maybe";
  let isFound = false;
  walk(body, (node) => {
    if (checker.is(node, "FunctionExpression") || checker.is(node, "FunctionDeclaration")) return "skip";
    isFound ||= checker.is(node, "ThisKeyword");
  });
  return isFound ? "yes" : "no";
}

/** `a.b.c` or `this.b.c`, as it is in scope where it is written. */
export function localPathOf(checker: Checker, node: Node): string[] | undefined {
  if (checker.is(node, "Identifier") || checker.is(node, "ThisKeyword")) return [node.getText()];
  if (!checker.is(node, "PropertyAccessExpression")) return undefined;
  const owner = localPathOf(checker, node.expression as Node);
  const name = node.name?.text ?? "";
  if (checker.is(node.name, "Identifier")) return owner && [...owner, name];
  return owner?.join() === "this" ? [`this.${name}`] : undefined;
}
