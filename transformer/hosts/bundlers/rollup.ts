import { readFileSync } from "node:fs";
import type { Plugin, RolldownPluginOption } from "rolldown";

import type { NamedPlugin } from "../plugin-options.js";
import { isInPackage, isTypeScriptSource, spelledLike } from "../project/paths.js";
import type { BundlerOptions } from "../sharing/options.js";
import { RollupSharing } from "../sharing/rollup-hooks.js";
import { Bundling, NAME, type CacheHook } from "./plugin.js";
import { sourceFileOf } from "./source-files.js";

const MAY_COMPILE_TYPESCRIPT = /typescript|^ts$|rpt2|babel|esbuild|oxc|sucrase|swc/i;

async function flatten(option: RolldownPluginOption): Promise<Plugin[]> {
  const settled = await option;
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flatten))).flat();
  return settled ? [settled as Plugin] : [];
}

/**
 * Rollup cannot read TypeScript, so a file with calls is emitted before any other plugin transforms it. So is any
 * other file, unless a plugin may want to compile it: then only if, in the end, none has touched it.
 * The hooks are typed as Rolldown's, which are Rollup's too.
 */
function hooks(bundling: Bundling, sharing: RollupSharing | undefined): Partial<Plugin> & CacheHook {
  let isOnlyCompiler = true;
  let mayGetJavaScript = false;
  const leftToOthers = new Map<string, string>();

  /** The official TypeScript plugin loads JavaScript from a program of its own. This one goes right before it. */
  const sourceLoader: Plugin = {
    name: `${NAME}:source`,
    load(id) {
      const fileName = sourceFileOf(id);
      return fileName && bundling.projectOf(fileName).changesOf(fileName) && readFileSync(fileName, "utf8");
    },
  };

  const lastResort: Plugin = {
    name: `${NAME}:rest`,
    transform: {
      order: "post",
      handler(code, id) {
        const fileName = sourceFileOf(id);
        const isUntouched = leftToOthers.get(id) === code;
        leftToOthers.delete(id);
        if (fileName === undefined || !isUntouched) return undefined;
        return bundling.compile(this, fileName, (project) => project.javaScriptOf(fileName, code));
      },
    },
  };

  const sharedModules: Plugin[] = sharing ? [{ name: `${NAME}:shared`, ...sharing.hooks() }] : [];

  return {
    async options(options) {
      const plugins = await flatten(options.plugins);
      const loading = plugins.find(({ name, load }) => load && MAY_COMPILE_TYPESCRIPT.test(name));
      mayGetJavaScript = loading !== undefined;
      return {
        ...options,
        plugins: [...sharedModules, ...plugins.flatMap((it) => (it === loading ? [sourceLoader, it] : it)), lastResort],
      };
    },
    buildStart({ plugins }) {
      isOnlyCompiler = !plugins.some((plugin) => "name" in plugin && MAY_COMPILE_TYPESCRIPT.test(plugin.name));
      bundling.workspace.refresh();
    },
    resolveId: {
      order: "post",
      handler(specifier, importer) {
        const importerFile = importer && sourceFileOf(importer);
        const target = importerFile && bundling.projectOf(importerFile).resolveImport(specifier, importerFile);
        return target && isTypeScriptSource(target) && !isInPackage(target)
          ? spelledLike(importerFile, target)
          : undefined;
      },
    },
    shouldTransformCachedModule: (module) => bundling.mustCompileAgain(module),
    transform: {
      order: "pre",
      async handler(text, id) {
        const fileName = sourceFileOf(id);
        if (fileName === undefined) return undefined;
        const adjust = await sharing?.adjustmentFor(this, bundling.projectOf(fileName), fileName, ".");
        return bundling.compile(this, fileName, (project) => {
          const changes = mayGetJavaScript ? project.changesOf(fileName) : project.changesFor(fileName, text);
          if (isOnlyCompiler || changes) return project.javaScriptOf(fileName, text, adjust);
          return void leftToOthers.set(id, text);
        });
      },
    },
    buildEnd() {
      if (!this.meta.watchMode) bundling.close();
    },
    closeWatcher: () => bundling.close(),
  };
}

/** The plugin for Rollup. */
export default function typemold(options: BundlerOptions = {}): NamedPlugin {
  const sharing = options.share === false ? undefined : new RollupSharing();
  return { name: NAME, ...hooks(new Bundling(options, "bundled"), sharing) };
}
