import type { Checker, Type } from "../../checker/checker.js";
import { walk, type Node } from "../../checker/syntax.js";
import { lineageOf } from "../types/kinds.js";

// What the source of a constructor shows. A declaration file shows nothing.

function bodyOf(checker: Checker, owner: Node): Node | undefined {
  return owner.members?.find((member) => checker.is(member, "Constructor") && member.body)?.body;
}

export function isParameterProperty(parameter: Node): boolean {
  return /^(@.*\s)?(public|private|protected|readonly|override)\s/s.test(parameter.getText());
}

/** Whether a class's constructor names this field, or does anything with `this` but read and write other fields. */
export function mayTouchField(checker: Checker, owner: Node, name: string): boolean {
  const body = bodyOf(checker, owner);
  let mayTouch = owner.getSourceFile().isDeclarationFile;
  if (body) {
    walk(body, (node) => {
      if (!checker.is(node, "ThisKeyword")) return;
      const access = node.parent;
      const member = owner.members?.find((it) => it.name !== undefined && it.name.text === access.name?.text);
      const isOtherField = checker.is(member, "PropertyDeclaration") && access.name?.text !== name;
      mayTouch ||=
        !checker.is(access, "PropertyAccessExpression") ||
        !isOtherField ||
        (access.parent.arguments !== undefined && access.parent.expression === access);
    });
  }
  return mayTouch;
}

/** The declarations of a class and then of its bases, mixins among them. */
export function classesOf(checker: Checker, type: Type): Node[] {
  const declarations = lineageOf({ checker }, type).flatMap((symbol) => checker.declarationsOf(symbol));
  return [...new Set(declarations)].filter(
    (it) => checker.is(it, "ClassDeclaration") || checker.is(it, "ClassExpression"),
  );
}
