import type { SFCScriptBlock } from "vue/compiler-sfc";
import { requireAs } from "./framework.js";
import type { Expression, Parts, Script } from "./parts.js";

interface Code {
  readonly content: string;
  readonly isStatic: boolean;
  readonly loc: { readonly start: { readonly offset: number } };
}

/** An element, an attribute, text, or `{{ content }}`. */
interface TemplateNode {
  readonly props?: readonly TemplateNode[];
  readonly children?: readonly TemplateNode[];
  readonly content?: string | Code;
  readonly arg?: Code;
  readonly exp?: Code;
  readonly forParseResult?: { readonly source: Code };
}

function expressionsIn({ props = [], children = [], content, arg, exp, forParseResult }: TemplateNode): Expression[] {
  const own = [content, arg, forParseResult?.source ?? exp].flatMap((it) =>
    typeof it === "object" && !it.isStatic ? { start: it.loc.start.offset, code: it.content } : [],
  );
  return own.concat([...props, ...children].flatMap(expressionsIn));
}

/** Vue gives a template in Pug as text, and Pug's own output has no positions. */
const CODE_IN_PUG = /(?<=[\s(](?:v-|[:@#.])[^\s="']*\s*=\s*(["'])).*?(?=\1)|(?<=\{\{).*?(?=\}\})/gs;

function scriptOf({ loc, setup, lang = "js" }: SFCScriptBlock): Script {
  return { start: loc.start.offset, end: loc.end.offset, role: setup ? "instance" : "module", lang };
}

export function vueParts(fileName: string, text: string): Parts {
  const { parse } = requireAs("vue", fileName)("vue/compiler-sfc") as typeof import("vue/compiler-sfc");
  const options = { sourceMap: false, templateParseOptions: { prefixIdentifiers: false } };
  const { script, scriptSetup, template, cssVars } = parse(text, options).descriptor;
  const inPug = template?.lang === "pug" ? [...template.content.matchAll(CODE_IN_PUG)] : [];
  return {
    scripts: [script, scriptSetup].flatMap((block) => (block ? scriptOf(block) : [])),
    expressions: [
      ...expressionsIn((template?.ast ?? {}) as TemplateNode),
      ...inPug.map(({ 0: code, index }) => ({ start: (template?.loc.start.offset ?? 0) + index, code })),
      ...cssVars.map((code) => ({ start: Math.max(text.lastIndexOf(code), 0), code })),
    ],
  };
}
