import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { findUp, isInPackage, isTypeScriptSource } from "../project/paths.js";
import type { ModuleFormat } from "../project/toolchain.js";
import { isFile } from "../project/tsconfig.js";
import { Workspace } from "../project/workspace.js";
import { withInlineMap } from "../source-maps.js";

const SOURCE_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  js: ["ts", "tsx"],
  jsx: ["tsx"],
  mjs: ["mts"],
  cjs: ["cts"],
};

const workspace = new Workspace({ tsconfig: process.env.TYPEMOLD_TSCONFIG });

const NEEDS_ES_MODULE = /\bimport\.meta\b|^(?!\s|.*\basync\b).*\bawait\b/m;
const NEEDS_COMMON_JS = /\brequire\s*\(|\b__(dir|file)name\b|\bmodule\.exports\b|^export\s*=/m;

/**
 * By Node's own rule: the extension, or else the `type` in the nearest package.json. Without either, it is the format
 * that the file's syntax needs, or else `preferred`.
 */
export function formatOf(fileName: string, preferred: ModuleFormat): ModuleFormat {
  if (fileName.endsWith(".mts")) return "module";
  if (fileName.endsWith(".cts")) return "commonjs";
  const manifest = findUp(dirname(fileName), "package.json");
  const { type } = JSON.parse(manifest ? readFileSync(manifest, "utf8").trim() : "{}") as { type?: string };
  if (type === "module" || type === "commonjs") return type;
  const text = readFileSync(fileName, "utf8");
  if (NEEDS_COMMON_JS.test(text)) return "commonjs";
  return NEEDS_ES_MODULE.test(text) ? "module" : preferred;
}

export function runnableCode(fileName: string, format: ModuleFormat): string {
  const { code, map } = workspace.projectOf(fileName, format).javaScriptOf(fileName);
  // A map's sources are URLs, relative to the file.
  return withInlineMap({ code, map: { ...map, sources: [pathToFileURL(fileName).href] } });
}

/** The `./x.ts` that `./x.js` stands for. It beats an `./x.js` left by an earlier build. */
export function sourceBehind(specifier: string, importer: string): string | undefined {
  const [, stem, extension = ""] = /^(\.\.?\/.*)\.([cm]?js|jsx)$/.exec(specifier) ?? [];
  const candidates = SOURCE_EXTENSIONS[extension] ?? [];
  return candidates.map((source) => resolve(dirname(importer), `${stem}.${source}`)).find(isFile);
}

/** For an import that Node cannot resolve: a `paths` alias, a folder, or a file without its extension. */
export function sourceByCompiler(specifier: string, importer: string, format: ModuleFormat): string | undefined {
  if (!isTypeScriptSource(importer) || !isFile(importer)) return undefined;
  const target = workspace.projectOf(importer, format).resolveImport(specifier, importer);
  const isRunnable = target && (isTypeScriptSource(target) || /\.([cm]?js|json)$/.test(target));
  return isRunnable && !isInPackage(target) ? resolve(target) : undefined;
}
