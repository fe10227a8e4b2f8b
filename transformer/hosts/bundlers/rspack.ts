import type { CompilerPlugin } from "../plugin-options.js";
import type { BundlerOptions } from "../sharing/options.js";
import { addSharingLoader } from "../sharing/webpack-rules.js";
import type { Compiler } from "./compiler-hooks.js";

/** The plugin for rspack. */
export default function typemold(options: BundlerOptions = {}): CompilerPlugin {
  return { apply: (compiler) => addSharingLoader(compiler as Compiler, options) };
}
