import { createRolldownPlugin } from "unplugin";
import type { NamedPlugin, PluginOptions } from "../plugin-options.js";
import { Workspace } from "../project/workspace.js";
import { compileWatched, NAME } from "./plugin.js";
import { sourceFileOf, TYPESCRIPT_ID } from "./source-files.js";

/** The plugin for Rolldown, and for tools that take its plugins. */
export default function typemold(options: PluginOptions = {}): NamedPlugin {
  let opened: Workspace | undefined;
  return createRolldownPlugin(() => ({
    name: NAME,
    rolldown: {
      buildStart({ cwd }) {
        (opened ??= new Workspace({ ...options, root: cwd })).refresh();
      },
      transform: {
        order: "pre",
        filter: { id: TYPESCRIPT_ID },
        handler(text, id) {
          const fileName = sourceFileOf(id);
          if (!opened || fileName === undefined) return undefined;
          return compileWatched(this, opened.projectOf(fileName), fileName, text);
        },
      },
      buildEnd() {
        if (!this.meta.watchMode) opened?.close();
      },
      closeWatcher: () => opened?.close(),
    },
  }))() as NamedPlugin;
}
