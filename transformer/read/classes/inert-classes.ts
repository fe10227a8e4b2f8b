import type { Checker } from "../../checker/checker.js";
import { ancestors, VALUE_WRAPPERS, type Node, type NodeKind } from "../../checker/syntax.js";
import { resolveAlias } from "../intrinsics.js";

/** To evaluate one of these calls nothing. */
const LEAVES = [
  "Identifier",
  "StringLiteral",
  "NoSubstitutionTemplateLiteral",
  "NumericLiteral",
  "BigIntLiteral",
  "TrueKeyword",
  "FalseKeyword",
  "NullKeyword",
  "ArrowFunction",
  "FunctionExpression",
] as const;

/**
 * Whether the source proves that `new` only stores values in the instance, so that nobody could tell if one was made and
 * thrown away. `classes` are the declarations of the class and then of its bases.
 */
export function isInertClass(checker: Checker, classes: readonly Node[]): boolean {
  const isOneOf = (node: Node, kinds: readonly NodeKind[]) => kinds.some((kind) => checker.is(node, kind));
  const isDecorated = (node: Node) => node.forEachChild((child) => checker.is(child, "Decorator")) === true;

  function declarationsNamedBy(node: Node): readonly Node[] {
    const name = checker.is(node, "PropertyAccessExpression") ? node.name : node;
    const symbol = name && checker.is(name, "Identifier") && resolveAlias(checker, checker.namesAt([name])[0]);
    return symbol ? checker.declarationsOf(symbol) : [];
  }

  function isInertValue(node: Node | undefined): boolean {
    if (!node || isOneOf(node, LEAVES)) return true;
    if (isOneOf(node, VALUE_WRAPPERS)) return isInertValue(node.expression);
    if (checker.is(node, "PrefixUnaryExpression")) return /^-[\d_.]+$/.test(node.getText());
    if (checker.is(node, "ArrayLiteralExpression")) return (node.elements ?? []).every(isInertValue);
    if (checker.is(node, "ObjectLiteralExpression")) return node.properties?.length === 0;
    if (checker.is(node, "BinaryExpression"))
      return /^(\?\?|\|\|)$/.test(node.operatorToken?.getText() ?? "") && [node.left, node.right].every(isInertValue);
    return isNameOf(node, ["EnumMember"]);
  }

  /** Whether it names one of `kinds` by way of enums and namespaces alone. Any other property may have a getter. */
  function isNameOf(node: Node, kinds: readonly NodeKind[]): boolean {
    if (!declarationsNamedBy(node).some((it) => isOneOf(it, kinds))) return false;
    return !node.expression || isNameOf(node.expression, ["EnumDeclaration", "ModuleDeclaration", "SourceFile"]);
  }

  function isInertStatement(statement: Node): boolean {
    const action = checker.is(statement, "ExpressionStatement") ? statement.expression : undefined;
    if (checker.is(action, "CallExpression"))
      return checker.is(action?.expression, "SuperKeyword") && (action?.arguments ?? []).every(isInertValue);
    return (
      checker.is(action?.operatorToken, "EqualsToken") &&
      checker.is(action?.left, "PropertyAccessExpression") &&
      checker.is(action?.left?.expression, "ThisKeyword") &&
      isInertValue(action?.right)
    );
  }

  function isInertMember(member: Node): boolean {
    if (isDecorated(member) || isOneOf(member, ["SetAccessor", "ClassStaticBlockDeclaration"])) return false;
    const isStatic = checker.hasModifier(member, "Static");
    // Checks ask for `Symbol.hasInstance` and `Symbol.toStringTag`.
    if (checker.is(member.name, "ComputedPropertyName") && (isStatic || checker.is(member, "GetAccessor")))
      return false;
    if (isStatic) return true;
    if (!checker.is(member, "Constructor")) return isInertValue(member.initializer);
    const isPlain = (it: Node) => !isDecorated(it) && checker.is(it.name, "Identifier") && isInertValue(it.initializer);
    return (member.parameters ?? []).every(isPlain) && (member.body?.statements ?? []).every(isInertStatement);
  }

  /** A base that a function made, or that a variable holds, may be any class. */
  function extendsOnly(owner: Node, base: Node | undefined): boolean {
    const clause = owner.heritageClauses?.find((it) => it.getText().startsWith("extends"));
    const extended = clause?.forEachChild((child) => child.expression);
    return extended ? base !== undefined && declarationsNamedBy(extended).includes(base) : base === undefined;
  }

  const isInSight = (owner: Node) =>
    checker.is(owner, "ClassDeclaration") &&
    !owner.getSourceFile().isDeclarationFile &&
    ![owner, ...ancestors(owner)].some((it) => checker.hasModifier(it, "Ambient"));
  // An interface of its name stands for members that are added at run time, which may be setters.
  const isMerged = ({ name }: Node) => name !== undefined && isNameOf(name, ["InterfaceDeclaration"]);
  return (
    classes.length > 0 &&
    classes.every((it) => isInSight(it) && !isDecorated(it) && (it.members ?? []).every(isInertMember)) &&
    classes.every((it, i) => !isMerged(it) && extendsOnly(it, classes[i + 1]))
  );
}
