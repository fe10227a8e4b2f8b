import type { Type } from "../../checker/checker.js";
import type { ContainerBase } from "../../model/shapes.js";
import type { TypeOptions } from "../calls/type-options.js";
import { docCommentOf } from "../docs/doc-comments.js";
import { platformName } from "../intrinsics.js";
import type { Reader } from "../reader.js";

/** The doc comment of a named type. Only a schema has a use for it. */
export function documentationOf(
  { checker, isForSchema }: Reader,
  type: Type,
  { docTags }: TypeOptions,
): Pick<ContainerBase, "documentation" | "annotations"> | undefined {
  if (!isForSchema) return undefined;
  const view = checker.view(type);
  const declared = view.kind === "structure" && view.isClassOrInterface ? view.symbol : undefined;
  // The comment on `Partial` or `Map` says nothing of the user's type.
  const symbol = [declared, checker.aliasOf(type)?.symbol].find((it) => it && !platformName(checker, it));
  if (!symbol) return undefined;
  const [declaration] = docTags ? checker.declarationsOf(symbol) : [];
  const annotations = declaration && docCommentOf(declaration).annotations;
  return { documentation: checker.documentationOf(symbol) || undefined, annotations };
}
