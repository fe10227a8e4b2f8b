import { pathToFileURL } from "node:url";
import { formatOf } from "./formats.js";
import { runnableCode, sourceBehind, sourceByCompiler, type NodeFormat } from "./sources.js";
import { sourceAt } from "./specifiers.js";

// What `import` does with TypeScript, whichever kind of hooks Node has.

/** A CommonJS module whose source comes from a hook gets a `require` that lacks much. The line keeps its number. */
const FULL_REQUIRE = 'require = require("node:module").createRequire(__filename);';

let entryUrl: string | undefined;

const urlOf = (fileName: string | undefined) => fileName && pathToFileURL(fileName).href;

/** What to have Node resolve. */
export function firstChoice(specifier: string, parentUrl: string | undefined): string {
  const importer = sourceAt(parentUrl);
  return urlOf(importer && sourceBehind(specifier, importer)) ?? specifier;
}

/** What to have it resolve after that has failed with `error`, which is thrown if the compiler knows no better. */
export function secondChoice(specifier: string, parentUrl: string | undefined, error: unknown): string {
  const importer = sourceAt(parentUrl);
  const url = urlOf(importer && sourceByCompiler(specifier, importer, "module"));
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

/** Nothing for what is not TypeScript. */
export function loadSource(url: string): Loaded | undefined {
  const fileName = sourceAt(url);
  if (!fileName) return undefined;
  const format = formatOf(fileName, url === entryUrl);
  if (format === "module") return { format, source: runnableCode(fileName, format), shortCircuit: true };
  if (url === entryUrl) return { format, shortCircuit: true };
  // An importer needs the source, to find the named exports in it.
  const source = runnableCode(fileName, format).replace(/^(#!.*\r?\n)?("use strict";)?/, `$&${FULL_REQUIRE}`);
  return { format, source, shortCircuit: true };
}
