import type { Checker } from "../../compiler/checker.js";
import { walk, type Node } from "../../compiler/syntax.js";

// What the source of a constructor shows. A declaration file shows nothing.

function bodyOf(checker: Checker, owner: Node): Node | undefined {
  return owner.members?.find((member) => checker.is(member, "Constructor") && member.body)?.body;
}

/** The statements of the form `this.name = value`. */
function assignmentsIn(checker: Checker, body: Node | undefined): { name: string | undefined; value: Node }[] {
  return (body?.statements ?? []).flatMap(({ expression }) => {
    const target = checker.is(expression?.operatorToken, "EqualsToken") ? expression?.left : undefined;
    const isOwn = checker.is(target?.expression, "ThisKeyword");
    return isOwn && expression?.right ? [{ name: target?.name?.text, value: expression.right }] : [];
  });
}

/** `this.createdAt = new Date()` is an initialiser too, and so is a base class's parameter property. */
export function isSetByConstructor(checker: Checker, field: Node): boolean {
  if (checker.is(field, "Parameter")) return true;
  return assignmentsIn(checker, bodyOf(checker, field.parent)).some(({ name }) => name === field.name?.text);
}

export function isParameterProperty(parameter: Node): boolean {
  return /^(@.*\s)?(public|private|protected|readonly|override)\s/s.test(parameter.getText());
}

/** The fields that get a parameter's value as it is. */
export function fieldsHolding(checker: Checker, parameter: Node): string[] {
  const own = parameter.name?.text;
  if (own === undefined) return [];
  if (isParameterProperty(parameter)) return [own];
  const assignments = assignmentsIn(checker, parameter.parent.body);
  return assignments.flatMap(({ name, value }) =>
    name && checker.is(value, "Identifier") && value.text === own ? name : [],
  );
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
