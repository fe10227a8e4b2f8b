import type { Checker } from "../../checker/checker.js";
import { walk, type Node } from "../../checker/syntax.js";
import type { DecoratorFacts } from "../../plan/classes/facts.js";
import { resolveAlias } from "../intrinsics.js";

/** NestJS publishes both under its own scope too. */
const LIBRARY = /\/node_modules\/(?:@nestjs\/)?(class-validator|class-transformer)\//;

type Origin = Omit<DecoratorFacts, "member">;

/** What an expression takes from those libraries. A decorator of the user's own is followed into its source. */
function originsOf(checker: Checker, expression: Node, seen: Set<Node>): Origin[] {
  const name = checker.is(expression, "PropertyAccessExpression") ? expression.name : expression;
  const symbol = name && checker.is(name, "Identifier") ? resolveAlias(checker, checker.namesAt([name])[0]) : undefined;
  const declaration = symbol && checker.declarationsOf(symbol).at(-1);
  if (!symbol || !declaration || seen.has(declaration)) return [];
  const file = declaration.getSourceFile();
  const library = LIBRARY.exec(file.fileName)?.[1] as Origin["library"] | undefined;
  if (library) return [{ library, name: symbol.name }];
  const source = file.isDeclarationFile ? undefined : (declaration.body ?? declaration.initializer);
  if (!source) return [];
  seen.add(declaration);
  const callees = [source];
  walk(source, (node) => void (checker.is(node, "CallExpression") && callees.push(node.expression as Node)));
  return callees.flatMap((callee) => originsOf(checker, callee, seen));
}

function decoratorsOn(checker: Checker, node: Node): DecoratorFacts[] {
  const decorators: Node[] = [];
  node.forEachChild((child) => void (checker.is(child, "Decorator") && decorators.push(child)));
  const member = node.members ? undefined : node.name?.text;
  return decorators.flatMap(({ expression }) => {
    const callee = (checker.is(expression, "CallExpression") ? expression?.expression : expression) as Node;
    return originsOf(checker, callee, new Set()).map((origin) => ({ ...origin, member }));
  });
}

/** The decorators of class-validator and class-transformer on these classes and members. */
export function readDecorators(checker: Checker, nodes: readonly Node[]): DecoratorFacts[] {
  return [...new Set(nodes)]
    .filter((node) => {
      const { isDeclarationFile, text } = node.getSourceFile();
      return !isDeclarationFile && text.slice(node.pos, node.end).includes("@");
    })
    .flatMap((node) => decoratorsOn(checker, node));
}
