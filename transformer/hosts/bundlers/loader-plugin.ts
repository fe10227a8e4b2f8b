import { createRequire } from "node:module";
import type { PluginOptions } from "../plugin-options.js";
import { loaderWorkspace } from "./loader-workspaces.js";
import { NAME } from "./plugin.js";
import { TYPESCRIPT_ID } from "./source-files.js";

interface Hook {
  tap(name: string, listener: () => void): void;
}

/** What webpack's compiler and rspack's have in common. */
interface Compiler {
  readonly context: string;
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly hooks: Readonly<Record<"thisCompilation" | "shutdown", Hook>>;
}

/** Adds typemold/loader, as the first to see each TypeScript file. */
export function addLoader(compiler: Compiler, options: PluginOptions): void {
  // This code runs from dist/cjs/hosts/chunks, in a package that need not be installed under its own name.
  const loader = createRequire(import.meta.url).resolve("../../loader.js");
  compiler.options.module.rules.push({ test: TYPESCRIPT_ID, enforce: "pre", use: [{ loader, options }] });
  const workspace = loaderWorkspace(compiler.context, options);
  compiler.hooks.thisCompilation.tap(NAME, () => workspace.refresh());
  compiler.hooks.shutdown.tap(NAME, () => workspace.close());
}
