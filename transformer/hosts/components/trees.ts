// The syntax trees of Svelte and Astro, whose code is ESTree.
import type { Span } from "../../changes.js";
import { spaces, type Expression } from "./parts.js";

export interface TreeNode extends Span {
  readonly type: string;
}

/** The nodes beneath `root` that pass the test, but for those inside another that does. */
export function outermost<Found extends TreeNode>(root: unknown, test: (node: Found) => boolean): Found[] {
  if (typeof root !== "object" || root === null) return [];
  return Object.values(root).flatMap((child?: Found | null) =>
    child?.type && test(child) ? child : outermost(child, test),
  );
}

const isCall = ({ type }: TreeNode) => type === "CallExpression" || type === "NewExpression";
const isMarkup = ({ type }: TreeNode) => type === "JSXElement" || type === "JSXFragment";

/** Markup in a call, as in `list.map((it) => <p>{f(it)}</p>)`, is left out, and its own calls come after. */
export function callsIn(root: unknown, text: string, isSkipped = (_: TreeNode) => false): Expression[] {
  return outermost(root, (node) => isCall(node) || isSkipped(node))
    .filter(isCall)
    .flatMap((call) => {
      const elements = outermost(call, isMarkup);
      let code = "";
      for (const { start, end } of elements) {
        code += `${text.slice(call.start + code.length, start)}0${spaces(text.slice(start + 1, end))}`;
      }
      code += text.slice(call.start + code.length, call.end);
      return [{ start: call.start, code }, ...callsIn(elements, text, isSkipped)];
    });
}
