import type { Node } from "../../checker/syntax.js";
import { parseDocComment, type DocComment } from "../../model/doc-comment.js";
import { isMarked } from "../intrinsics.js";

// Comments are read from the text. The compilers parse tags differently, and each cuts up some patterns.

const TRIVIA = /\s+|^#!.*|\/\/.*|\/\*[\s\S]*?\*\//y;

function commentBefore(node: Node): string {
  const { text } = node.getSourceFile();
  // Our own are hover text: the `@example` of `Int` is code, and no value for a schema.
  if (isMarked(text)) return "";
  let found = "";
  let isOnEarlierLine = node.pos > 0 && !"{(".includes(text.charAt(node.pos - 1));
  TRIVIA.lastIndex = node.pos;
  for (let match = TRIVIA.exec(text); match; match = TRIVIA.exec(text)) {
    const [trivia] = match;
    if (trivia.startsWith("/**")) found = trivia;
    else if (isOnEarlierLine && trivia.includes("\n")) {
      // One that ends the line of the declaration before is about that one.
      found = "";
      isOnEarlierLine = false;
    }
  }
  return found;
}

const known = new WeakMap<Node, DocComment>();

/** The doc comment of a property, a parameter, an index signature or a named type. */
export function docCommentOf(declaration: Node): DocComment {
  let comment = known.get(declaration);
  if (!comment) known.set(declaration, (comment = parseDocComment(commentBefore(declaration))));
  return comment;
}
