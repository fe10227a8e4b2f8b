import { readFileSync } from "node:fs";
import type { Plugin } from "rolldown";
import { createRollupPlugin } from "unplugin";
import type { NamedPlugin, PluginOptions } from "../plugin-options.js";
import { isInPackage, isTypeScriptSource } from "../project/paths.js";
import { Workspace } from "../project/workspace.js";
import { compileWatched, NAME } from "./plugin.js";
import { sourceFileOf } from "./source-files.js";

const MAY_COMPILE_TYPESCRIPT = /typescript|^ts$|rpt2|babel|esbuild|oxc|sucrase|swc/i;

/**
 * Rollup cannot read TypeScript, and its official plugin for that loads files from a program of its own. So a file
 * with calls is emitted as it loads. So is any other, unless a plugin may want to compile it: then only if, in the end,
 * none has touched it.
 * The hooks are typed as Rolldown's, which are Rollup's too.
 */
function hooks(workspace: Workspace): Partial<Plugin> {
  const projectOf = (fileName: string) => workspace.projectOf(fileName, "bundled");
  let isOnlyCompiler = true;
  return {
    buildStart({ plugins }) {
      isOnlyCompiler = !plugins.some((plugin) => "name" in plugin && MAY_COMPILE_TYPESCRIPT.test(plugin.name));
      workspace.refresh();
    },
    resolveId: {
      order: "post",
      handler(specifier, importer) {
        const importerFile = importer && sourceFileOf(importer);
        const target = importerFile && projectOf(importerFile).resolveImport(specifier, importerFile);
        return target && isTypeScriptSource(target) && !isInPackage(target) ? target : undefined;
      },
    },
    load: {
      order: "pre",
      handler(id) {
        const fileName = sourceFileOf(id);
        if (fileName === undefined) return undefined;
        const project = projectOf(fileName);
        const hasCalls = compileWatched(this, project, fileName, readFileSync(fileName, "utf8")) !== undefined;
        return hasCalls || isOnlyCompiler ? project.javaScriptOf(fileName) : undefined;
      },
    },
    transform: {
      order: "post",
      handler(code, id) {
        const fileName = sourceFileOf(id);
        if (fileName === undefined || code.trimStart() !== readFileSync(fileName, "utf8").trimStart()) return undefined;
        return projectOf(fileName).javaScriptOf(fileName);
      },
    },
    buildEnd() {
      if (!this.meta.watchMode) workspace.close();
    },
    closeWatcher: () => workspace.close(),
  };
}

/** The plugin for Rollup. */
export default function typemold(options: PluginOptions = {}): NamedPlugin {
  return createRollupPlugin(() => ({ name: NAME, rollup: hooks(new Workspace(options)) }))() as NamedPlugin;
}
