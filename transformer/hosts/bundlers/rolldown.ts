import { createRolldownPlugin } from "unplugin";
import type { NamedPlugin, PluginOptions } from "../plugin-options.js";
import { Bundling, NAME } from "./plugin.js";
import { sourceFileOf, TYPESCRIPT_ID } from "./source-files.js";

/** The plugin for Rolldown, and for tools that take its plugins. */
export default function typemold(options: PluginOptions = {}): NamedPlugin {
  let opened: Bundling | undefined;
  return createRolldownPlugin(() => ({
    name: NAME,
    rolldown: {
      buildStart({ cwd }) {
        (opened ??= new Bundling({ ...options, root: cwd })).workspace.refresh();
      },
      transform: {
        order: "pre",
        filter: { id: TYPESCRIPT_ID },
        handler(text, id) {
          const fileName = sourceFileOf(id);
          if (!opened || fileName === undefined) return undefined;
          return opened.typeScriptOf(this, fileName, text);
        },
      },
      buildEnd() {
        if (!this.meta.watchMode) opened?.close();
      },
      closeWatcher: () => opened?.close(),
    },
  }))() as NamedPlugin;
}
