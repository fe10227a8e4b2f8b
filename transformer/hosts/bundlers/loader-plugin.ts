import { createRequire } from "node:module";
import type { LoaderOptions } from "../sharing/options.js";
import { followBuilds, type Compiler } from "./compiler-hooks.js";
import { loaderWorkspace } from "./loader-workspaces.js";
import { NAME } from "./plugin.js";
import { TYPESCRIPT_ID } from "./source-files.js";

/** Adds typemold/loader, as the first to see each TypeScript file. */
export function addLoader(compiler: Compiler, options: LoaderOptions): void {
  // This code runs from dist/cjs/hosts/chunks, in a package that need not be installed under its own name.
  const loader = createRequire(import.meta.url).resolve("../../loader.js");
  // A cache on disk knows a loader's options only by this name.
  const naming = options.hasSharingRules && { ident: `${NAME}-sharing` };
  compiler.options.module.rules.push({ test: TYPESCRIPT_ID, enforce: "pre", use: [{ loader, options, ...naming }] });
  const opened = loaderWorkspace(compiler.context, options, compiler);
  followBuilds(compiler, opened);
  compiler.hooks.thisCompilation.tap(NAME, () => opened.workspace.refresh());
  compiler.hooks.shutdown.tap(NAME, () => opened.workspace.close());
}
