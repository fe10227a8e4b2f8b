import { createRspackPlugin } from "unplugin";
import type { CompilerPlugin, PluginOptions } from "../plugin-options.js";
import { addLoader } from "./loader-plugin.js";
import { NAME } from "./plugin.js";

/** The plugin for rspack. */
export default function typemold(options: PluginOptions = {}): CompilerPlugin {
  return createRspackPlugin(() => ({ name: NAME, rspack: (compiler) => addLoader(compiler, options) }))();
}
