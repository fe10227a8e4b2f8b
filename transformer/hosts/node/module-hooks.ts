import { createRequire, type InitializeHook, type LoadHook, type ResolveHook } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { findTypeScript, isNative } from "../project/load-typescript.js";
import { betterChoice, loadSource, notingEntry, secondChoice } from "./importing.js";
import { sendNoticesTo } from "./notices.js";
import { shareFormatsThrough } from "./running-formats.js";
import { sourceAt } from "./specifiers.js";

// The hooks for `module.register`, which runs them in a thread of their own.

/** TypeScript 7's API is ES modules. In this thread, many versions of Node can `require` one only once it is loaded. */
async function importCompiler(): Promise<void> {
  const installation = findTypeScript(process.cwd());
  if (!isNative(installation)) return;
  const require = createRequire(join(installation.directory, "package.json"));
  const { name } = require("./package.json") as { name: string };
  for (const entry of ["sync", "ast", "fs"]) await import(pathToFileURL(require.resolve(`${name}/${entry}`)).href);
}

let compilerImport: Promise<void> | undefined;

const compilerFor = (url: string | undefined) => sourceAt(url) && (compilerImport ??= importCompiler());

export const initialize: InitializeHook<[MessagePort, MessagePort]> = ([notices, formats]) => {
  sendNoticesTo(notices);
  shareFormatsThrough(formats);
};

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const { parentURL } = context;
  try {
    const found = await nextResolve(specifier, context);
    const better = betterChoice(found.url, parentURL);
    return notingEntry(better ? await nextResolve(better, context) : found, parentURL);
  } catch (error) {
    await compilerFor(parentURL);
    return notingEntry(await nextResolve(secondChoice(specifier, parentURL, error), context), parentURL);
  }
};

export const load: LoadHook = async (url, context, nextLoad) => {
  await compilerFor(url);
  return loadSource(url) ?? nextLoad(url, context);
};
