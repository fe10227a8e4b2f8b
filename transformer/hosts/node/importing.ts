import { fileURLToPath, pathToFileURL } from "node:url";
import type { Name } from "../../checker/checker.js";
import { valueBehind } from "../../read/references/imports.js";
import { compilerPath, isInPackage } from "../project/paths.js";
import { formatOf } from "./formats.js";
import { settleFormat } from "./running-formats.js";
import { projectOf, runnableCode, sourceBehind, sourceByCompiler, type NodeFormat } from "./sources.js";
import { sourceAt } from "./specifiers.js";

// What `import` does with TypeScript, whichever kind of hooks Node has.

/** A CommonJS module whose source comes from a hook gets a `require` that lacks much. The line keeps its number. */
const FULL_REQUIRE = 'require = require("node:module").createRequire(__filename);';

let entryUrl: string | undefined;

const urlOf = (fileName: string | undefined) => fileName && pathToFileURL(fileName).href;

/** The URL of the `x.ts` that the URL of an `x.js` stands for, with its query. */
function sourceUrlBehind(url: string | undefined): string | undefined {
  const source = url?.startsWith("file:") ? sourceBehind(fileURLToPath(url), "") : undefined;
  if (url === undefined || source === undefined) return undefined;
  const { search, hash } = new URL(url);
  return pathToFileURL(source).href + search + hash;
}

/** What to have Node resolve in place of what it found, which an earlier build may have left beside its source. */
export function betterChoice(url: string, parentUrl: string | undefined): string | undefined {
  return sourceAt(parentUrl) && !isInPackage(url) ? sourceUrlBehind(url) : undefined;
}

/** What to have it resolve after it has failed with `error`, which is thrown if the compiler knows no better. */
export function secondChoice(specifier: string, parentUrl: string | undefined, error: unknown): string {
  const importer = sourceAt(parentUrl);
  // Node has applied all of its own rules, and says where they led.
  const url =
    sourceUrlBehind((error as { url?: string }).url) ??
    urlOf(importer && sourceByCompiler(specifier, importer, "module"));
  if (!url) throw error;
  return url;
}

export function notingEntry<Resolved extends { url: string }>(resolved: Resolved, parentUrl: string | undefined) {
  if (parentUrl === undefined) entryUrl = resolved.url;
  return resolved;
}

export interface Loaded {
  readonly format: NodeFormat;
  /** With none, Node hands the file to `require`. */
  readonly source?: string;
  readonly shortCircuit: true;
}

function exportedNamesOf(fileName: string): string[] {
  const checker = projectOf(fileName, "commonjs").checkerOf(fileName);
  const file = checker.sourceFile(compilerPath(fileName));
  const module = file && checker.moduleOf(file);
  const isValue = (name: Name) => {
    const value = valueBehind(checker, name);
    return value !== undefined && checker.nameIs(value, "value");
  };
  return (module ? checker.exportsOf(module) : []).filter(isValue).map(({ name }) => JSON.stringify(name));
}

/** To find the names behind `export *`, Node would read the other file from the disk, where it is TypeScript. */
function namesPassedOn(fileName: string, source: string): string {
  const names = source.includes("__exportStar(") ? exportedNamesOf(fileName) : [];
  return names.length > 0 ? `\n0 && (${names.map((name) => `exports[${name}] = `).join("")}0);` : "";
}

/** An ES module with the exports of a file that `require` has run already. */
function standInFor(fileName: string): string {
  return [
    'import { createRequire } from "node:module";',
    `const required = createRequire(import.meta.url)(${JSON.stringify(fileName)});`,
    ...exportedNamesOf(fileName).map(
      (name, i) => `const value${i} = required[${name}]; export { value${i} as ${name} };`,
    ),
  ].join("\n");
}

/** Nothing for what is not TypeScript. */
export function loadSource(url: string): Loaded | undefined {
  const fileName = sourceAt(url);
  if (!fileName) return undefined;
  const format = formatOf(fileName, url === entryUrl);
  if (format === "module") {
    const isRequired = settleFormat(fileName, format) !== format;
    return { format, source: isRequired ? standInFor(fileName) : runnableCode(fileName, format), shortCircuit: true };
  }
  if (url === entryUrl) return { format, shortCircuit: true };
  // An importer needs the source, to find the named exports in it.
  const source = runnableCode(fileName, format).replace(/^(#!.*\r?\n)?("use strict";)?/, `$&${FULL_REQUIRE}`);
  return { format, source: source + namesPassedOn(fileName, source), shortCircuit: true };
}
