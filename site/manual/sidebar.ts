import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { DefaultTheme } from "vitepress";
import { markdown, siteAddress, type Token } from "./links.ts";
import { REPOSITORY } from "./places.ts";

const CONTENTS = "docs/README.md";

/** The tokens inside each element of a kind, such as "tr". */
function inside(tokens: readonly Token[], kind: string): Token[][] {
  return tokens.flatMap(({ type }, start) => {
    if (type !== `${kind}_open`) return [];
    const rest = tokens.slice(start + 1);
    const end = rest.findIndex((token) => token.type === `${kind}_close`);
    return [rest.slice(0, end)];
  });
}

/** VitePress takes a label as HTML. */
function labelOf(tokens: readonly Token[]): string {
  const text = markdown.utils.escapeHtml(tokens.map(({ content }) => content).join(""));
  return tokens.find(({ content }) => content)?.type === "text" ? text.replace(/^[a-z](?![A-Z])/, capital) : text;
}

const capital = (letter: string) => letter.toUpperCase();

function linksIn(tokens: readonly Token[]): DefaultTheme.SidebarItem[] {
  const labels = inside(tokens, "link").map(labelOf);
  return tokens
    .filter(({ type }) => type === "link_open")
    .map((token, i) => ({ text: labels[i], link: siteAddress(String(token.attrGet("href")), CONTENTS) }));
}

/** A row's pages are those in its first cell that has any. Several pages after a topic make a group. */
function itemsOf(row: readonly Token[]): DefaultTheme.SidebarItem[] {
  const cells = inside(row, "td");
  const [topic = []] = cells;
  const items = cells.map(linksIn).find((links) => links.length > 0) ?? [];
  return items.length > 1 && linksIn(topic).length === 0 ? [{ text: labelOf(topic), collapsed: true, items }] : items;
}

/** A section for each heading of the manual's first page that has a table of pages under it. */
export function sidebar(): DefaultTheme.SidebarItem[] {
  const blocks = markdown.parse(readFileSync(join(REPOSITORY, CONTENTS), "utf8"), {});
  const tokens = blocks.flatMap((token) => token.children ?? token);
  const starts = tokens.flatMap(({ type }, i) => (type === "heading_open" ? i : []));
  return starts.flatMap((start, i) => {
    const section = tokens.slice(start, starts[i + 1]);
    const items = inside(section, "tr").flatMap(itemsOf);
    return items.length > 0 ? { text: labelOf(inside(section, "heading")[0] ?? []), items } : [];
  });
}
