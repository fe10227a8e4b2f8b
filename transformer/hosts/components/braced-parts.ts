// Svelte and Astro, whose templates have their code in braces.
import type { Span } from "../../changes.js";
import { ATTRIBUTES, attributesIn, closingTagOf, isTyped, type Parts, type Script } from "./parts.js";

const TAGS = String.raw`<!--[^]*?-->|<(?<name>script|style|[\w:.-]+(?=[^<>]*\sis:raw\b))(?<attributes>(?:\s${ATTRIBUTES})?)>`;
/** An apostrophe in Astro's markup starts no string. */
const STRING = String.raw`(?<!\w)(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`;
const TOKENS = {
  markup: new RegExp(String.raw`${TAGS}|\{`, "g"),
  code: new RegExp(String.raw`${TAGS}|${STRING}|/\*[^]*?\*/|(?<=\s)//\s.*|[{}\x60]`, "g"),
  backticks: /\\[^]|\$\{|`/g,
};

interface ScriptTag extends Span {
  readonly attributes: ReadonlyMap<string, string>;
  readonly isInCode: boolean;
}

function readMarkup(text: string, from: number): { tags: ScriptTag[]; expressions: Span[] } {
  const tags: ScriptTag[] = [];
  const expressions: Span[] = [];
  const nesting: (keyof typeof TOKENS)[] = [];
  let codeStart = from;
  for (let position = from; ;) {
    const mode = nesting.at(-1) ?? "markup";
    TOKENS[mode].lastIndex = position;
    const match = TOKENS[mode].exec(text);
    if (!match) return { tags, expressions };
    const { 0: token, index, groups: { name, attributes = "" } = {} } = match;
    position = index + token.length;

    if (token === "}" || (token === "`" && mode === "backticks")) nesting.pop();
    else if (token === "{" || token === "${") nesting.push("code");
    else if (token === "`") nesting.push("backticks");
    // Code ends at all that is not code, and an expression's own braces and strings are part of it.
    const isStillCode = mode === "code" && nesting.at(-1) === "code" && /^["'{}]/.test(token);
    if (mode === "code" && !isStillCode) expressions.push({ start: codeStart, end: index });

    if (name !== undefined) {
      if (token.includes("{")) expressions.push({ start: index + token.indexOf("{"), end: position - 1 });
      const end = attributes.endsWith("/") ? position : closingTagOf(name, text, position);
      if (name === "script") {
        tags.push({ start: position, end, attributes: attributesIn(attributes), isInCode: mode === "code" });
      }
      position = end;
    }
    if (!isStillCode) codeStart = position;
  }
}

export function svelteParts(text: string): Parts {
  const { tags, expressions } = readMarkup(text, 0);
  const heads = [...text.matchAll(/<svelte:head>[^]*?<\/svelte:head>/g)];
  const scripts = tags.map(({ start, end, attributes, isInCode }): Script => {
    const lang = attributes.get("lang") ?? "js";
    const isInHead = heads.some(({ 0: head, index }) => start > index && start < index + head.length);
    const isMarkup = !isTyped({ lang }) && (isInCode || isInHead || attributes.has("src") || attributes.has("type"));
    const isModule = attributes.has("module") || attributes.get("context") === "module";
    return { start, end, lang, role: isMarkup ? "inline" : isModule ? "module" : "instance" };
  });
  // A component has one of each. Any other is an element of its markup.
  const ownOf = (role: Script["role"]) => {
    const all = scripts.filter((script) => script.role === role);
    return all.find(isTyped) ?? all[0];
  };
  return { scripts: scripts.map((it) => (it === ownOf(it.role) ? it : { ...it, role: "inline" })), expressions };
}

const FRONTMATTER = /^((?:\s|<!--[^]*?-->)*---)([^]*?)(?:\n[ \t]*---|(?<=^.*)---)/;

export function astroParts(text: string): Parts {
  const [whole = "", fence = "", code = ""] = FRONTMATTER.exec(text) ?? [];
  const { tags, expressions } = readMarkup(text, whole.length);
  const frontmatter: Script = { start: fence.length, end: fence.length + code.length, role: "instance", lang: "ts" };
  // Astro leaves a script alone if it has any attribute but `src`, and one with that has no code.
  const others = tags.map(({ start, end, attributes }): Script => {
    return { start, end, role: attributes.size === 0 ? "separate" : "inline", lang: "ts" };
  });
  return { scripts: whole === "" ? others : [frontmatter, ...others], expressions };
}
