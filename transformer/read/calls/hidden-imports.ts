import { basename } from "node:path";
import type { Problem } from "../../catalogue/problem.js";
import { problems } from "../../catalogue/problems.js";
import type { Checker, Name } from "../../checker/checker.js";
import { nodesNamed, type Node, type SourceFile } from "../../checker/syntax.js";
import { CALL_NAMES } from "../../model/calls.js";
import { SUPPLIED_NAMES } from "../../model/supplied.js";
import { intrinsicName, resolveAlias } from "../intrinsics.js";
import type { Mentions } from "./mentions.js";

const PACKAGE = new Set(["typemold"]);
const MAKING_CALLS: readonly string[] = [...CALL_NAMES, ...SUPPLIED_NAMES];

/** Those that make a call one to compile, and that the module lacks or has from elsewhere. */
function hiddenNames(checker: Checker, module: Name): string[] {
  const exports = checker.exportsOf(module);
  const own = exports.filter((it) => intrinsicName(checker, resolveAlias(checker, it), MAKING_CALLS));
  return MAKING_CALLS.filter((name) => !own.some((it) => it.name === name));
}

/** Anything but a list of names may take them all. */
function mayTake(specifier: Node, names: readonly string[]): boolean {
  const list = /^(?:import|export)\b[^*(]*\{([^]*)\}/.exec(specifier.parent.getText())?.[1];
  return names.some((name) => list?.match(/[\w$]+/g)?.includes(name) ?? true);
}

/** The imports of "typemold" that a `declare module "typemold"` has taken over. No call through them can be found. */
export function findHiddenImports(
  checker: Checker,
  { declaringPackage }: Mentions,
  file: SourceFile,
): { readonly node: Node; readonly problem: Problem }[] {
  if (declaringPackage.length === 0) return [];
  const specifiers = nodesNamed(file, PACKAGE).filter(
    (node) => checker.is(node, "StringLiteral") && !checker.is(node.parent, "ModuleDeclaration"),
  );
  return checker.namesAt(specifiers).flatMap((module, i) => {
    const node = specifiers[i] as Node;
    const declaration = module && checker.declarationsOf(module).find((it) => checker.is(it, "ModuleDeclaration"));
    if (!declaration || !mayTake(node, hiddenNames(checker, module))) return [];
    return [{ node, problem: problems.hiddenByDeclaration(basename(declaration.getSourceFile().fileName)) }];
  });
}
