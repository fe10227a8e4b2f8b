import type { Checker, Type } from "../../checker/checker.js";
import { ancestors, type Node } from "../../checker/syntax.js";
import type { Data } from "../../model/shapes.js";
import { resolveAlias } from "../intrinsics.js";
import type { Reader } from "../reader.js";
import { constantOfType, dataOf, withoutWrappers } from "./constants.js";

// To the compiler, `typeof TEN_MINUTES` is just `number` where the constant is `10 * 60`. So we work it out ourselves.

export interface Known {
  readonly data: Data | RegExp;
}

const MAX_NESTING = 32;

/** Each does to two bigints, and `+` to texts, what the program would. */
const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (left, right) => left ** right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
};

/** The value that `typeof name` stands for. Nothing if it could change, or only running the program would tell. */
export function valueOfQuery(reader: Reader, query: Node): Known | undefined {
  return reader.checker.is(query, "TypeQuery") ? valueOfName(reader, query.exprName as Node, 0) : undefined;
}

function valueOfName(reader: Reader, name: Node, depth: number): Known | undefined {
  const { checker } = reader;
  const target = resolveAlias(checker, checker.namesAt([name])[0]);
  if (!target) return undefined;
  if (checker.isFromLibrary(target)) {
    const isLimit = /^Number\.(MAX|MIN)_SAFE_INTEGER$/.test(name.getText());
    return isLimit ? { data: Number[target.name as "MAX_SAFE_INTEGER"] } : undefined;
  }
  const [declaration] = checker.declarationsOf(target);
  if (!declaration?.initializer || !isFixed(checker, declaration)) return undefined;
  reader.noteSources([declaration]);
  return valueOf(reader, declaration.initializer, depth + 1);
}

const isAsConst = (checker: Checker, node: Node) =>
  checker.is(node, "AsExpression") && node.type?.getText() === "const";

function isFixed(checker: Checker, declaration: Node): boolean {
  if (checker.is(declaration, "VariableDeclaration")) return /^const\b/.test(declaration.parent.getText());
  if (checker.is(declaration, "PropertyDeclaration"))
    return checker.hasModifier(declaration, "Static") && checker.hasModifier(declaration, "Readonly");
  return checker.is(declaration, "PropertyAssignment") && isInAsConst(checker, declaration);
}

const isInAsConst = (checker: Checker, node: Node) => [...ancestors(node)].some((it) => isAsConst(checker, it));

function valueOf(reader: Reader, wrapped: Node, depth: number): Known | undefined {
  const { checker } = reader;
  const node = withoutWrappers(checker, wrapped);
  const of = (part: Node | undefined) => part && valueOf(reader, part, depth + 1);
  if (depth > MAX_NESTING) return undefined;
  if (checker.is(node, "RegularExpressionLiteral")) {
    const text = node.getText();
    const end = text.lastIndexOf("/");
    return attempt(() => new RegExp(text.slice(1, end), text.slice(end + 1)));
  }
  if (checker.is(node, "BinaryExpression")) {
    const operate = OPERATORS[node.operatorToken?.getText() ?? ""];
    const [left, right] = [of(node.left)?.data, of(node.right)?.data];
    const areScalars = [left, right].every((it) => ["number", "bigint", "string"].includes(typeof it));
    return operate && areScalars ? attempt(() => operate(left as number, right as number)) : undefined;
  }
  if (checker.is(node, "PrefixUnaryExpression") && /^-(?!-)/.test(node.getText())) {
    const data = of(node.operand)?.data;
    return typeof data === "number" || typeof data === "bigint" ? { data: -data } : undefined;
  }
  // A list or an object that is not `as const` may be changed later.
  if (checker.is(node, "ArrayLiteralExpression") || checker.is(node, "ObjectLiteralExpression"))
    return isInAsConst(checker, node) ? valueOfContainer(node, of) : undefined;
  const isName = checker.is(node, "Identifier") || checker.is(node, "PropertyAccessExpression");
  const stated = dataOf(constantOfType(checker, checker.typesAt([node])[0] as Type));
  return stated ?? (isName ? valueOfName(reader, node, depth) : undefined);
}

function valueOfContainer(node: Node, of: (part: Node | undefined) => Known | undefined): Known | undefined {
  const parts = node.elements?.map((it, i) => [i, of(it)] as const);
  const entries = parts ?? node.properties?.map((it) => [it.name?.text, of(it.initializer)] as const) ?? [];
  if (entries.some(([key, part]) => key === undefined || !part || part.data instanceof RegExp)) return undefined;
  const pairs = entries.map(([key, part]) => [key, part?.data as Data] as const);
  return { data: parts ? pairs.map(([, data]) => data) : Object.fromEntries(pairs) };
}

/** `1n / 0n` throws, and `1 / 0` gives what no JSON holds. */
function attempt(compute: () => Data | RegExp): Known | undefined {
  try {
    const data = compute();
    return typeof data === "number" && !Number.isFinite(data) ? undefined : { data };
  } catch {
    return undefined;
  }
}
