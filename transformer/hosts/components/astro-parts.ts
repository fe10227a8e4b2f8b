import type { parse as parseInGo } from "@astrojs/compiler/sync";
import type { Node as GoNode } from "@astrojs/compiler/types";
import type { Span } from "../../changes.js";
import { requireAs } from "./framework.js";
import type { Expression, Parts, Script } from "./parts.js";
import { callsIn, outermost, type TreeNode } from "./trees.js";

const FENCE = "---";

const frontmatterAt = (start: number, end: number): Script => ({ start, end, role: "instance", lang: "ts" });

/** Astro leaves a script alone if it has any attribute but `src`, and one with that has no code. */
function scriptAt(start: number, end: number, attributes: readonly unknown[]): Script {
  return { start, end, role: attributes.length === 0 ? "separate" : "inline", lang: "ts" };
}

interface Root {
  readonly frontmatter?: (Span & { readonly program: Span }) | null;
  readonly body: unknown;
}

interface Element extends TreeNode {
  readonly openingElement?: Span & { readonly name: { readonly name?: string }; readonly attributes: unknown[] };
  readonly closingElement?: Span | null;
}

function partsOfTree({ frontmatter, body }: Root, text: string): Parts {
  const scripts = outermost<Element>(body, (node) => node.openingElement?.name.name === "script").flatMap(
    ({ openingElement: opening, closingElement: closing }) =>
      opening && closing ? scriptAt(opening.end, closing.start, opening.attributes) : [],
  );
  if (frontmatter && frontmatter.end > 0) {
    const start = text.indexOf(FENCE, frontmatter.start) + FENCE.length;
    scripts.unshift(frontmatterAt(start, frontmatter.end - FENCE.length));
  }
  return { scripts, expressions: callsIn(body, text, ({ type }) => type === "AstroScript") };
}

/** Before version 7, Astro's parser gives code as text. */
function partsOfGoTree(root: GoNode, ascii: string, text: string): Parts {
  const startOf = ({ position }: Pick<GoNode, "position">) => position?.start.offset ?? 0;
  const written = (start: number, { length }: string) => text.slice(start, start + length);
  const scripts: Script[] = [];
  const expressions: Expression[] = [];
  function visit(node: GoNode): void {
    if (node.type === "frontmatter") {
      const start = ascii.indexOf(FENCE + node.value) + FENCE.length;
      scripts.push(frontmatterAt(start, start + node.value.length));
    }
    if (!("children" in node)) return;
    const [first] = node.children;
    if (node.type === "expression" && first) {
      const start = startOf(first);
      // The parser takes `<User>` in `map<User>(json)` for an element. With parentheses in its place, it is a call still.
      const add = (code: string, child: GoNode) =>
        child.type === "text"
          ? code.padEnd(startOf(child) - start) + written(startOf(child), child.value)
          : `${code}(0)`;
      expressions.push({ start, code: node.children.reduce(add, "") });
    } else if (node.type === "element" && node.name === "script" && first?.type === "text") {
      scripts.push(scriptAt(startOf(first), startOf(first) + first.value.length, node.attributes));
    }
    for (const attribute of "attributes" in node ? node.attributes : []) {
      const { kind, name, value, raw = "" } = attribute;
      const code = kind === "expression" ? value : kind === "spread" ? name : kind === "template-literal" ? raw : "";
      const start = ascii.indexOf(code, startOf(attribute));
      expressions.push({ start, code: written(start, code) });
    }
    node.children.forEach(visit);
  }
  visit(root);
  return { scripts, expressions };
}

export function astroParts(fileName: string, text: string): Parts {
  const require = requireAs("astro", fileName);
  const { dependencies } = require("./package.json") as { dependencies: Record<string, string> };
  // Some versions of the parsers count bytes and others characters. In ASCII the two agree.
  const ascii = text.replace(/[\x80-\uffff]/g, (it) => (/\s/.test(it) ? " " : "_"));
  if ("@astrojs/compiler" in dependencies) {
    const { parse } = require("@astrojs/compiler/sync") as { parse: typeof parseInGo };
    return partsOfGoTree(parse(ascii, { position: true }).ast, ascii, text);
  }
  const { parse } = require("@astrojs/compiler-rs") as { parse(text: string): { ast: Root } };
  return partsOfTree(parse(ascii).ast, text);
}
