import { outputOf } from "../../hosts/support/project.js";
import type { StackProject } from "./stack.js";

const READ_PAGE = `import { readFileSync } from "node:fs";
import { JSDOM } from "jsdom";
const folder = process.argv[2];
const { window } = new JSDOM(readFileSync(folder + "/index.html"), { runScripts: "outside-only", pretendToBeVisual: true, url: "http://localhost/" });
for (const script of window.document.querySelectorAll("script[src]")) window.eval(readFileSync(folder + "/" + script.getAttribute("src"), "utf8"));
const print = () => {
  const text = window.document.querySelector("#report")?.textContent;
  if (text) process.stdout.write(text, () => process.exit());
};
new window.MutationObserver(print).observe(window.document, { subtree: true, childList: true, characterData: true });
print();`;

/** Runs the scripts of a built page in the stack's jsdom, and gives the text that they put in `#report`. */
export function reportOnPage(project: StackProject, folder: string): Promise<string> {
  project.write({ "read-page.mjs": READ_PAGE });
  return outputOf(project.node("read-page.mjs", folder));
}
