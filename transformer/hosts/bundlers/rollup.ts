import { readFileSync } from "node:fs";
import type { Plugin } from "rolldown";
import { createRollupPlugin } from "unplugin";
import type { NamedPlugin, PluginOptions } from "../plugin-options.js";
import { isInPackage, isTypeScriptSource } from "../project/paths.js";
import { Workspace } from "../project/workspace.js";
import { compileWatched, NAME } from "./plugin.js";
import { sourceFileOf } from "./source-files.js";

function isJavaScript(rollup: { parse(code: string, options: object): unknown }, code: string): boolean {
  try {
    rollup.parse(code, { jsx: true });
    return true;
  } catch {
    return false;
  }
}

/**
 * Rollup cannot read TypeScript, and its official plugin for that loads files from a program of its own. So a file
 * with calls is emitted as it loads, and so is, in the end, any other that no plugin has compiled.
 * The hooks are typed as Rolldown's, which are Rollup's too.
 */
function hooks(workspace: Workspace): Partial<Plugin> {
  const projectOf = (fileName: string) => workspace.projectOf(fileName, "bundled");
  return {
    buildStart: () => workspace.refresh(),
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
        return hasCalls ? project.javaScriptOf(fileName) : undefined;
      },
    },
    transform: {
      order: "post",
      handler(code, id) {
        const fileName = sourceFileOf(id);
        if (fileName === undefined) return undefined;
        const isUntouched = code.trimStart() === readFileSync(fileName, "utf8").trimStart();
        return isUntouched || !isJavaScript(this, code) ? projectOf(fileName).javaScriptOf(fileName, code) : undefined;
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
