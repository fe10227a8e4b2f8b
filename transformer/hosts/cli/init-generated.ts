import nodePath from "node:path";
import { readMarkedText } from "../project/marked-text.js";
import { isFile } from "../project/tsconfig.js";

const TOOL_FOLDERS = new Set([".nuxt", ".nitro", ".svelte-kit", ".next", ".astro", ".wxt", ".quasar", "node_modules"]);

/** Only the folders that differ from those of `from` count: a project may itself lie beneath one of these. */
export function isInToolFolder(tsconfig: string, from: string, path = nodePath): boolean {
  const folders = path.relative(from, path.dirname(tsconfig)).split(path.sep);
  return [...folders, path.basename(path.dirname(tsconfig))].some((folder) => TOOL_FOLDERS.has(folder));
}

/** Whether a tool writes this file, and so would undo an edit. */
export function isGenerated(tsconfig: string): boolean {
  // Nuxt's folder can have any name.
  if (isInToolFolder(tsconfig, ".") || isFile(nodePath.join(tsconfig, "../nuxt.d.ts"))) return true;
  const heading = isFile(tsconfig) ? (readMarkedText(tsconfig).text.split("{")[0] ?? "") : "";
  return /do not (edit|modify)|auto-?generated|@generated/i.test(heading);
}
