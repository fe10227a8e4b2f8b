import { readFileSync } from "node:fs";
import { posix } from "node:path";

const INDEX = "docs/README.md";
const FOR_CONTRIBUTORS = "docs/architecture.md";

/** A table's padding and the anchors in it are for the eye and the browser, and would only cost a model tokens. */
const compact = (text) =>
  text.replace(/^\|.*\|$/gm, (row) =>
    row
      .replace(/<a id="\w+"><\/a>/g, "")
      .replace(/ +\|/g, " |")
      .replace(/-{4,}/g, "---"),
  );

/** The text of llms.txt: the README, then each page that the manual's index links to, in that order. */
export function manualAsText() {
  const { name, description } = JSON.parse(readFileSync("package.json", "utf8"));
  const links = readFileSync(INDEX, "utf8").match(/(?<=\]\()[\w./-]+\.md/g);
  const pages = new Set(["README.md", ...links.map((link) => posix.join("docs", link))]);
  pages.delete(FOR_CONTRIBUTORS);
  return [
    `# ${name}\n\n> ${description}\n\nThis is the whole manual. Each page starts with its path, by which the others link to it.\n`,
    ...[...pages].map((page) => `<!-- ${page} -->\n\n${compact(readFileSync(page, "utf8"))}`),
  ].join("\n");
}
