import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { isFile, readWrittenConfig } from "../project/tsconfig.js";
import { isComponent } from "./parts.js";

const SKIPPED_BY_WILDCARDS = /^(\.|node_modules$|bower_components$|jspm_packages$)/;
const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

/** A pattern also matches all that is inside a folder that it matches. */
function matcherOf(pattern: string): RegExp {
  const source = pattern.replace(/\*\*\/?|[*?.+^${}()|[\]\\]/g, (it) => WILDCARDS[it] ?? `\\${it}`);
  return new RegExp(`^${source}(/|$)`);
}

function componentsUnder(folder: string, isExcluded: (path: string) => boolean): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    // The compiler too passes over a folder that it cannot read.
    return [];
  }
  return entries.flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    const isWanted = entry.isDirectory() || isComponent(path);
    if (!isWanted || SKIPPED_BY_WILDCARDS.test(entry.name) || isExcluded(path)) return [];
    return entry.isDirectory() ? componentsUnder(path, isExcluded) : path;
  });
}

/** The components that a tsconfig's patterns match. The compilers list only the kinds of file that they know. */
export function includedComponents(tsconfig: string): string[] {
  const { files, include, exclude = [] } = readWrittenConfig(tsconfig).patterns;
  const excluded = exclude.map(matcherOf);
  const isExcluded = (path: string) => excluded.some((matcher) => matcher.test(path));
  const matches = (include ?? (files ? [] : [posix.dirname(tsconfig)])).flatMap((pattern) => {
    const base = pattern.replace(/\/[^/]*[*?].*/, "");
    if (/\.([cm]?[jt]sx?|json)$/.test(pattern) || !existsSync(base)) return [];
    const matcher = matcherOf(pattern);
    return isFile(base) ? base : componentsUnder(base, isExcluded).filter((path) => matcher.test(path));
  });
  return [...new Set([...(files ?? []), ...matches])].filter((name) => isComponent(name) && isFile(name));
}
