import type { Plugin } from "rolldown";
import type { NamedPlugin } from "../plugin-options.js";
import type { BundlerOptions } from "../sharing/options.js";
import { RollupSharing } from "../sharing/rollup-hooks.js";
import { Bundling, NAME } from "./plugin.js";
import { sourceFileOf, TYPESCRIPT_ID } from "./source-files.js";

/** The plugin for Rolldown, and for tools that take its plugins. */
export default function typemold(options: BundlerOptions = {}): NamedPlugin {
  let opened: Bundling | undefined;
  let root = ".";
  const sharing = options.share === false ? undefined : new RollupSharing();
  const plugin: Plugin = {
    name: NAME,
    ...sharing?.hooks(),
    buildStart({ cwd }) {
      root = cwd;
      (opened ??= new Bundling({ ...options, root: cwd })).workspace.refresh();
    },
    transform: {
      order: "pre",
      filter: { id: TYPESCRIPT_ID },
      async handler(text, id) {
        const fileName = sourceFileOf(id);
        if (!opened || fileName === undefined) return undefined;
        const adjust = await sharing?.adjustmentFor(this, opened.projectOf(fileName), fileName, root);
        return opened.typeScriptOf(this, fileName, text, adjust);
      },
    },
    buildEnd() {
      if (!this.meta.watchMode) opened?.close();
    },
    closeWatcher: () => opened?.close(),
  };
  return plugin;
}
