import { createRspackPlugin } from "unplugin";
import type { CompilerPlugin } from "../plugin-options.js";
import type { BundlerOptions } from "../sharing/options.js";
import { addSharingLoader } from "../sharing/webpack-rules.js";
import { NAME } from "./plugin.js";

/** The plugin for rspack. */
export default function typemold(options: BundlerOptions = {}): CompilerPlugin {
  return createRspackPlugin(() => ({ name: NAME, rspack: (compiler) => addSharingLoader(compiler, options) }))();
}
