import { createWebpackPlugin } from "unplugin";
import type { CompilerPlugin, PluginOptions } from "../plugin-options.js";
import { addLoader } from "./loader-plugin.js";
import { NAME } from "./plugin.js";

/** The plugin for webpack. */
export default function typemold(options: PluginOptions = {}): CompilerPlugin {
  return createWebpackPlugin(() => ({ name: NAME, webpack: (compiler) => addLoader(compiler, options) }))();
}
