import { posix } from "node:path";
import { joinFileName } from "../../checker/file-names.js";
import { manifestIn, type LinkedPackage } from "./installed-packages.js";

const DECLARATION = /\.d\.([cm]?)ts$/;

export interface EntryPoint {
  readonly specifier: string;
  /** The declaration file that the specifier stands for. */
  readonly fileName: string;
}

/** What the `exports` of the package around `fileName` offer. A subpath with `*` counts if it leads to that file. */
export function entryPointsOf(fileName: string, sibling?: LinkedPackage): EntryPoint[] {
  const [root = sibling?.root, name = sibling?.name] = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(fileName) ?? [];
  if (root === undefined || name === undefined) return [];
  // With no `exports`, each of a package's files may be imported.
  if (sibling && manifestIn(root).exports === undefined && (DECLARATION.test(fileName) || isSourceOnly(root)))
    return [{ specifier: name + fileName.slice(root.length).replace(DECLARATION, ".$1js"), fileName }];
  const subpaths = subpathsOf(root);
  const closed = subpaths.flatMap(([subpath, target]) => (target === null ? [subpath] : []));
  return subpaths.flatMap(([subpath, target]) =>
    filesIn(target).flatMap((file) => {
      const pattern = joinFileName(root, file.replace(/\.([cm]?)js$/, ".d.$1ts"));
      const star = subpath.includes("*") ? starIn(pattern, fileName) : "";
      if (star === undefined) return [];
      const fill = (text: string) => text.replace("*", () => star);
      if (closed.some((each) => starIn(each, fill(subpath)) !== undefined)) return [];
      return [{ specifier: posix.join(name, fill(subpath)), fileName: fill(pattern) }];
    }),
  );
}

function subpathsOf(root: string): [string, unknown][] {
  return Object.entries(manifestIn(root).exports ?? {}).filter(([key]) => key.startsWith("."));
}

/** Whether all that a package offers to run is TypeScript. */
export function isSourceOnly(root: string): boolean {
  const { exports, main, module, types } = manifestIn(root);
  const files = filesIn(exports ?? main ?? module ?? types).filter((file) => !DECLARATION.test(file));
  return files.some((file) => /\.[cm]?tsx?$/.test(file)) && !files.some((file) => /\.[cm]?js$/.test(file));
}

/** The files under every condition. The caller keeps those that the program has loaded. */
function filesIn(target: unknown): string[] {
  if (typeof target === "string") return [target];
  return typeof target === "object" && target !== null ? Object.values(target).flatMap(filesIn) : [];
}

/** What the pattern's `*` stands for in `text`, if the pattern matches. */
function starIn(pattern: string, text: string): string | undefined {
  const [before = "", after] = pattern.split("*");
  if (after === undefined) return pattern === text ? "" : undefined;
  const matches = text.length > before.length + after.length && text.startsWith(before) && text.endsWith(after);
  return matches ? text.slice(before.length, text.length - after.length) : undefined;
}
