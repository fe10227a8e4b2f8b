import { createWebpackPlugin } from "unplugin";
import type { CompilerPlugin } from "../plugin-options.js";
import type { BundlerOptions } from "../sharing/options.js";
import { addSharingLoader } from "../sharing/webpack-rules.js";
import { NAME } from "./plugin.js";

/** The plugin for webpack. */
export default function typemold(options: BundlerOptions = {}): CompilerPlugin {
  return createWebpackPlugin(() => ({ name: NAME, webpack: (compiler) => addSharingLoader(compiler, options) }))();
}
