import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScriptSource } from "../project/paths.js";
import { formatOf, runnableCode, sourceBehind, sourceByCompiler } from "./sources.js";

/** A CommonJS module whose source comes from a hook gets a `require` that lacks much. The line keeps its number. */
const FULL_REQUIRE = 'require = require("node:module").createRequire(__filename);';

let entryUrl: string | undefined;

function sourceAt(url: string | undefined): string | undefined {
  const fileName = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  return fileName && isTypeScriptSource(fileName) ? fileName : undefined;
}

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const importer = sourceAt(context.parentURL);
  const source = importer && sourceBehind(specifier, importer);
  try {
    const resolved = await nextResolve(source ? pathToFileURL(source).href : specifier, context);
    if (context.parentURL === undefined) entryUrl = resolved.url;
    return resolved;
  } catch (error) {
    const target = importer && sourceByCompiler(specifier, importer, "module");
    if (!target) throw error;
    return nextResolve(pathToFileURL(target).href, context);
  }
};

export const load: LoadHook = (url, context, nextLoad) => {
  const fileName = sourceAt(url);
  if (!fileName) return nextLoad(url, context);
  const format = formatOf(fileName, url === entryUrl ? "commonjs" : "module");
  if (format === "module") return { format, source: runnableCode(fileName, format), shortCircuit: true };
  // With no source, Node hands the file to `require`. An importer needs the source, to find the named exports in it.
  if (url === entryUrl) return { format, shortCircuit: true };
  const source = runnableCode(fileName, format).replace(/^(#!.*\n)?("use strict";)?/, `$&${FULL_REQUIRE}`);
  return { format, source, shortCircuit: true };
};
