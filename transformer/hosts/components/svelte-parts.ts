import type { Span } from "../../changes.js";
import { shownPath } from "../project/paths.js";
import { requireAs, UnreadableComponent } from "./framework.js";
import { spaces, type Parts, type Script } from "./parts.js";
import { callsIn, outermost, type TreeNode } from "./trees.js";

interface ScriptNode extends Span {
  readonly content: Span;
}

/** Svelte 4 has `html` and `children` where 5 has `fragment`. */
interface Root {
  readonly instance?: ScriptNode | null;
  readonly module?: ScriptNode | null;
  readonly fragment?: unknown;
  readonly html?: unknown;
}

interface Element extends TreeNode {
  readonly name?: string;
  readonly fragment?: { readonly nodes: readonly Span[] };
  readonly children?: readonly Span[];
}

interface Compiler {
  readonly VERSION: string;
  parse(text: string, options: { modern: true }): Root;
}

const compilerOf = (fileName: string) => requireAs("svelte", fileName)("svelte/compiler") as Compiler;

export const isSvelte4 = (fileName: string): boolean => parseInt(compilerOf(fileName).VERSION) < 5;

const BLOCK = /<!--.*?-->|(<(script|style)(?:\s(?:[^"'>]|"[^"]*"|'[^']*')*)?>)(.*?)(<\/\2\s*>)/gs;

/**
 * Svelte parses a component only after its preprocessors, which are asynchronous and run after us. So what it refuses
 * is tried again without what they may translate: first the code of scripts and styles, such as SCSS or Svelte 4's
 * TypeScript, and then the markup too.
 */
function parsed(fileName: string, text: string): Root {
  const compiler = compilerOf(fileName);
  let withoutCode = "";
  let tagsOnly = "";
  for (const { 1: opening, 3: code = "", 4: closing, index } of text.matchAll(BLOCK)) {
    if (opening === undefined) continue;
    const markup = text.slice(withoutCode.length, index);
    withoutCode += markup + opening + spaces(code) + closing;
    tagsOnly += spaces(markup) + opening + spaces(code) + closing;
  }
  let failure: unknown;
  for (const attempt of [text, withoutCode + text.slice(withoutCode.length), tagsOnly]) {
    try {
      return compiler.parse(attempt, { modern: true });
    } catch (error) {
      failure ??= error;
    }
  }
  if (!text.includes("typemold")) return {};
  throw new UnreadableComponent(`typemold: Svelte cannot parse ${shownPath(fileName)}: ${(failure as Error).message}`);
}

export function svelteParts(fileName: string, text: string): Parts {
  const root = parsed(fileName, text);
  const own = (["module", "instance"] as const).flatMap((role): Script | [] => {
    const node = root[role];
    if (!node) return [];
    // Svelte 4's tree has no attributes for a script.
    const lang = /\slang=["']?(\w+)/.exec(text.slice(node.start, node.content.start))?.[1] ?? "js";
    return { start: node.content.start, end: text.lastIndexOf("<", node.end - 1), role, lang };
  });
  const markup = root.fragment ?? root.html;
  const inline = outermost<Element>(markup, ({ type, name }) => type.endsWith("Element") && name === "script")
    .flatMap(({ fragment, children }) => fragment?.nodes ?? children ?? [])
    .map(({ start, end }): Script => ({ start, end, role: "inline", lang: "js" }));
  return { scripts: [...own, ...inline], expressions: callsIn(markup, text) };
}
