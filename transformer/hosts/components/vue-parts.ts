import type { Span } from "../../changes.js";
import { ATTRIBUTES, attributesIn, closingTagOf, type Parts, type Script } from "./parts.js";

const COMMENT = "<!--[^]*?-->";
const OPENING_TAG = String.raw`<(?<name>[a-zA-Z][\w:.-]*)(?<attributes>${ATTRIBUTES})>`;
const BLOCK = new RegExp(`${COMMENT}|${OPENING_TAG}`, "g");
const IN_TEMPLATE = new RegExp(String.raw`${COMMENT}|\{\{[^]*?\}\}|</template\s*>|${OPENING_TAG}`, "g");
const DIRECTIVE = /(?<=[\s(](?:v-|[:@#.])[^\s="']*\s*=\s*)(?:"[^"]*"|'[^']*')/g;

function directivesIn(text: string, offset: number): Span[] {
  return Array.from(text.matchAll(DIRECTIVE), ({ 0: value, index }) => ({
    start: offset + index + 1,
    end: offset + index + value.length - 1,
  }));
}

/** Adds the expressions of the template whose content begins at `start`, and tells where it ends. */
function readTemplate(text: string, start: number, expressions: Span[]): number {
  let depth = 1;
  IN_TEMPLATE.lastIndex = start;
  for (let match = IN_TEMPLATE.exec(text); match; match = IN_TEMPLATE.exec(text)) {
    const { 0: token, index, groups: { name, attributes = "" } = {} } = match;
    const hasContent = name !== undefined && !attributes.endsWith("/");
    if (token.startsWith("{{")) expressions.push({ start: index + 2, end: index + token.length - 2 });
    else if (token.startsWith("</") && --depth === 0) return index;
    else if (name === "template" && hasContent) depth++;

    if (name === undefined) continue;
    if (!attributesIn(attributes).has("v-pre")) expressions.push(...directivesIn(token, index));
    else if (hasContent) {
      const closing = closingTagOf(name, text, index);
      if (closing < text.length) IN_TEMPLATE.lastIndex = closing;
    }
  }
  // It is unclosed, or in another language. The scripts after it must still be found.
  return closingTagOf("template", text, start);
}

export function vueParts(text: string): Parts {
  const scripts: Script[] = [];
  const expressions: Span[] = [];
  BLOCK.lastIndex = 0;
  for (let match = BLOCK.exec(text); match; match = BLOCK.exec(text)) {
    const { name, attributes: written = "" } = match.groups ?? {};
    if (name === undefined || written.endsWith("/")) continue;
    const attributes = attributesIn(written);
    const start = BLOCK.lastIndex;
    const end = name === "template" ? readTemplate(text, start, expressions) : closingTagOf(name, text, start);
    const lang = attributes.get("lang");
    if (name === "template" && lang === "pug") expressions.push(...directivesIn(text.slice(start, end), start));
    if (name === "script") {
      scripts.push({ start, end, role: attributes.has("setup") ? "instance" : "module", lang: lang ?? "js" });
    }
    BLOCK.lastIndex = end;
  }
  return { scripts, expressions };
}
