import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { globSync } from "tinyglobby";
import { isFolder, markdown, pageOf, targetOf } from "./links.ts";
import { PAGES, REPOSITORY, SITE } from "./places.ts";

const OUTSIDE_THE_MANUAL = "---\nsearch: false\nprev: false\nnext: false\n---\n\n";

const read = (path: string) => readFileSync(join(REPOSITORY, path), "utf8");

/** The sources under a folder, by their paths from there. */
function filesIn(folder: string): string[] {
  return globSync("**", { cwd: join(REPOSITORY, folder), ignore: ["**/node_modules", "**/dist"] }).sort();
}

function folderPage(folder: string): string {
  const readme = posix.join(folder, "README.md");
  const opening = existsSync(join(REPOSITORY, readme)) ? read(readme) : `# ${folder}\n`;
  const files = filesIn(folder).filter((file) => file !== "README.md");
  return `${opening}\n## Files\n\n${files.map((file) => `- [\`${file}\`](${encodeURI(file)})\n`).join("")}`;
}

function pageText(path: string): string {
  if (isFolder(path)) return folderPage(path);
  if (path.endsWith(".md")) return read(path);
  return `# \`${path}\`\n\n~~~~~~${posix.extname(path).slice(1)}\n${read(path).trimEnd()}\n~~~~~~\n`;
}

/**
 * Makes a page of the README, of each page of the manual, and of each file or folder that a page links to.
 * A link to nothing gets no page, and VitePress then reports it.
 */
export function gatherPages(): void {
  const manual = ["README.md", ...filesIn("docs").flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : []))];
  const paths = new Set(manual);
  rmSync(PAGES, { recursive: true, force: true });
  cpSync(join(SITE, "playground/playground.md"), join(PAGES, "playground.md"));

  for (const path of paths) {
    const page = pageOf(path);
    if (existsSync(join(PAGES, page)) || !existsSync(join(REPOSITORY, path))) continue;
    const text = pageText(path);
    mkdirSync(dirname(join(PAGES, page)), { recursive: true });
    writeFileSync(join(PAGES, page), manual.includes(path) ? text : OUTSIDE_THE_MANUAL + text);

    for (const token of markdown.parse(text, {}).flatMap(({ children }) => children ?? [])) {
      const [link, image] = ["href", "src"].map((name) => targetOf(String(token.attrGet(name) ?? ""), page));
      if (link) paths.add(link);
      if (image) cpSync(join(REPOSITORY, image), join(PAGES, image));
    }
  }
}
