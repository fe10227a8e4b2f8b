import { createEsbuildPlugin } from "unplugin";
import type { NamedPlugin, PluginOptions } from "../plugin-options.js";
import { Workspace } from "../project/workspace.js";
import { compileWatched, NAME } from "./plugin.js";
import { sourceFileOf, TYPESCRIPT_ID } from "./source-files.js";

interface EsbuildPlugin extends NamedPlugin {
  setup(build: object): void | Promise<void>;
}

/** The plugin for esbuild, and for tools that take its plugins. */
export default function typemold(options: PluginOptions = {}): EsbuildPlugin {
  return createEsbuildPlugin(() => {
    let workspace: Workspace;
    return {
      name: NAME,
      buildStart: () => workspace.refresh(),
      transform(text, id) {
        const fileName = sourceFileOf(id);
        return fileName === undefined ? undefined : compileWatched(this, workspace.projectOf(fileName), fileName, text);
      },
      esbuild: {
        onLoadFilter: TYPESCRIPT_ID,
        setup({ initialOptions, onDispose }) {
          const { absWorkingDir: root, tsconfig } = initialOptions;
          const own = (workspace = new Workspace({ tsconfig, ...options, root }));
          onDispose(() => own.close());
        },
      },
    };
  })();
}
