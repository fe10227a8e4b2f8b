import { statSync } from "node:fs";
import { join, posix } from "node:path";
import MarkdownIt from "markdown-it";
import { REPOSITORY } from "./places.ts";

export const markdown = new MarkdownIt({ html: true });
export type Token = ReturnType<typeof markdown.parse>[number];

export const isFolder = (path: string) => statSync(join(REPOSITORY, path), { throwIfNoEntry: false })?.isDirectory();

/** The repository's file or folder that an address in `file` names. Nothing for another site, or for `file` itself. */
export function targetOf(address: string, file: string): string | undefined {
  const [path] = address.split("#");
  return !path || URL.canParse(address) ? undefined : posix.join(posix.dirname(file), decodeURI(path));
}

/** The page that shows a file or folder of the repository. A README is the page of its folder. */
export function pageOf(path: string): string {
  if (isFolder(path)) return posix.join(path, "index.md");
  return path.endsWith(".md") ? path.replace(/(^|\/)README\.md$/, "$1index.md") : `${path}.page.md`;
}

/** What an address in `file` becomes on the site. */
export function siteAddress(address: string, file: string): string {
  const target = targetOf(address, file);
  return target === undefined ? address : `/${pageOf(target)}${/#.*/.exec(address)?.[0] ?? ""}`;
}
