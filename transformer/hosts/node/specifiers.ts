import nodePath from "node:path";
import { fileURLToPath } from "node:url";
import { isTypeScriptSource } from "../project/paths.js";

const SOURCE_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

/** The files that a path to JavaScript may stand for, best first. */
export function sourceCandidates(specifier: string, importer: string, path = nodePath): string[] {
  const isPath = /^\.\.?\//.test(specifier.replaceAll(path.sep, "/")) || path.isAbsolute(specifier);
  const extension = path.extname(specifier);
  const stem = path.resolve(path.dirname(importer), specifier.slice(0, -extension.length));
  return isPath ? (SOURCE_EXTENSIONS[extension] ?? []).map((source) => stem + source) : [];
}

/** The TypeScript file at a module's URL, if it is one. */
export function sourceAt(url: string | undefined, path = nodePath): string | undefined {
  const fileName = url?.startsWith("file:") ? fileURLToPath(url, { windows: path.sep === "\\" }) : undefined;
  return fileName && isTypeScriptSource(fileName) ? fileName : undefined;
}
