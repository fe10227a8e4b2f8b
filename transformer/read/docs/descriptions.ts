import type { Checker, Name } from "../../checker/checker.js";
import type { Node } from "../../checker/syntax.js";
import { isMarked, platformName } from "../intrinsics.js";
import {
  childNodesOf,
  NO_SCOPE,
  scopeInside,
  settle,
  targetOf,
  typeOfWritten,
  type Written,
} from "../modifiers/written.js";
import type { Reader } from "../reader.js";
import { isBlankType } from "../types/kinds.js";
import { annotationsOf } from "../types/properties.js";
import { docCommentOf } from "./doc-comments.js";
import { propertyBehind } from "./tagged-annotations.js";

// To the checker `type Slug = string` is `string`, so the comment of `Slug` is found through the syntax.

const MAX_ALIASES = 100;

/** What the comments behind an annotation say of its value, and of the items where that is a list. */
export interface Descriptions {
  readonly whole?: string;
  readonly item?: string;
}

/** The comment of `Nullable<T>`, or of our own `Int`, is about how to write a type, and says nothing of the value. */
function commentOf(checker: Checker, name: Name, declaration: Node): string | undefined {
  if (declaration.typeParameters || isMarked(declaration.getSourceFile().text)) return undefined;
  const { annotations } = docCommentOf(declaration);
  return (
    ("description" in annotations ? (annotations.description as string) : checker.documentationOf(name)) || undefined
  );
}

function follow(reader: Reader, written: Written, depth: number): Descriptions {
  const { checker } = reader;
  const settled = settle(checker, written);
  const { node, scope } = settled;
  const onTo = (next: Node | undefined, inner = scope) =>
    next && depth < MAX_ALIASES ? follow(reader, { node: next, scope: inner }, depth + 1) : {};
  if (checker.is(node, "TypeOperator")) return node.getText().startsWith("readonly") ? onTo(node.type) : {};
  if (checker.is(node, "ArrayType")) return { item: onTo(childNodesOf(node)[0]).whole };
  if (checker.is(node, "IntersectionType")) {
    // In `Named & Dated`, neither comment is about the whole.
    const parts = childNodesOf(node).filter((it) => !isOurs(checker, it));
    const isObject = (it: Node) => checker.view(typeOfWritten(checker, { node: it, scope })).kind === "structure";
    const scalars = parts.length > 1 ? parts.filter((it) => !isObject(it)) : parts;
    return scalars.map((it) => onTo(it)).find(({ whole, item }) => whole ?? item) ?? {};
  }
  if (checker.is(node, "UnionType")) {
    const isPresent = (it: Node) => !isBlankType(reader, typeOfWritten(checker, { node: it, scope }));
    const present = childNodesOf(node).filter(isPresent);
    return present.length === 1 ? onTo(present[0]) : {};
  }
  const isProperty = checker.is(node, "IndexedAccessType");
  const name = isProperty ? propertyBehind(checker, settled) : targetOf(checker, node);
  const builtIn = isProperty ? undefined : platformName(checker, name);
  if (builtIn === "NonNullable") return onTo(node.typeArguments?.[0]);
  if (builtIn) return /^(?:Readonly)?(?:Array|Set)$/.test(builtIn) ? { item: onTo(node.typeArguments?.[0]).whole } : {};
  const declarations = name ? checker.declarationsOf(name) : [];
  const [annotation] = annotationsOf(checker, declarations);
  if (!name || !annotation) return {};
  const further = onTo(annotation, isProperty ? NO_SCOPE : scopeInside(annotation.parent, settled));
  return { ...further, whole: commentOf(checker, name, annotation.parent) ?? further.whole };
}

/** A constraint, such as `MaxLength<40>`. */
function isOurs(checker: Checker, node: Node): boolean {
  const name = targetOf(checker, node);
  const [declaration] = name && !checker.isFromLibrary(name) ? checker.declarationsOf(name) : [];
  return checker.is(declaration, "InterfaceDeclaration") && isMarked(declaration?.getSourceFile().text ?? "");
}

/** The nearest comments among the aliases and indexed types that an annotation goes through. */
export function descriptionsBehind(reader: Reader, [node]: readonly Node[]): Descriptions {
  return node ? follow(reader, { node, scope: NO_SCOPE }, 0) : {};
}
