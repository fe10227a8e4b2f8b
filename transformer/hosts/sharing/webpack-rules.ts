import { createRequire } from "node:module";
import type { Compiler } from "../bundlers/compiler-hooks.js";
import { addLoader } from "../bundlers/loader-plugin.js";
import { SHARED_FILE } from "./modules.js";
import type { BundlerOptions } from "./options.js";

/** Adds typemold/loader to webpack or Rspack. In production it shares, and the shared modules get their rules. */
export function addSharingLoader(compiler: Compiler, { share = true, ...options }: BundlerOptions): void {
  const { mode = "production" } = compiler.options;
  if (!share || mode !== "production") return addLoader(compiler, options);
  addLoader(compiler, { ...options, hasSharingRules: true });
  // This code runs from dist/cjs/hosts/chunks.
  const loader = createRequire(import.meta.url).resolve("../format-loader.js");
  compiler.options.module.rules.push(
    // As for a TypeScript file, whatever the `type` in package.json.
    { test: SHARED_FILE, type: "javascript/auto", resolve: { fullySpecified: false }, sideEffects: false },
    { test: SHARED_FILE, dependency: "commonjs", enforce: "pre", use: [{ loader, options: { format: "commonjs" } }] },
    { test: SHARED_FILE, dependency: "esm", enforce: "post", use: [{ loader, options: { format: "module" } }] },
  );
}
