import type { Checker } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import { CONSTRAINT_NAMES, intrinsicName, platformName } from "../intrinsics.js";
import { settle, targetOf, type Written } from "./written.js";

/** `typeof LIMIT`, where the type does not say which number, text or regular expression that is. */
export function isWidenedConstant(checker: Checker, node: Node): boolean {
  const view = checker.is(node, "TypeQuery") ? checker.view(checker.typeFromAnnotation(node)) : undefined;
  if (view?.kind === "structure") return platformName(checker, view.symbol) === "RegExp";
  return view?.kind === "number" || view?.kind === "bigint" || view?.kind === "string";
}

/**
 * The name of a constraint such as `Max<typeof LIMIT>`, where the compiler has only `Max<number>`. The walk over the
 * syntax carries it to its place, as it does a modifier.
 */
export function constraintWithConstant(checker: Checker, { node, scope }: Written): string | undefined {
  const target = node.typeArguments && targetOf(checker, node);
  const name = target && intrinsicName(checker, target, CONSTRAINT_NAMES);
  return name && node.typeArguments?.some((it) => isWidenedConstant(checker, settle(checker, { node: it, scope }).node))
    ? name
    : undefined;
}
