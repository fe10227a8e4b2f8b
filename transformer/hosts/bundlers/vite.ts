import { realpathSync } from "node:fs";

import type { Plugin, Rolldown, ViteDevServer } from "vite";
import { RUNTIME_SPECIFIER } from "../../emit/code/print.js";
import { compiledAstroScript } from "../components/component.js";
import type { NamedPlugin } from "../plugin-options.js";
import { readMarkedText } from "../project/marked-text.js";
import { compilerPath, findUp, isInPackage } from "../project/paths.js";
import type { BundlerOptions } from "../sharing/options.js";
import { RollupSharing } from "../sharing/rollup-hooks.js";
import { Bundling, NAME, type CachedModule, type CacheHook } from "./plugin.js";
import { astroOwnerOf, componentOf, sourceFileOf, TYPESCRIPT_ID, TYPESCRIPT_OR_COMPONENT_ID } from "./source-files.js";
import { DevSession } from "./vite-dev-session.js";

function isInstalledFor(root: string): boolean {
  const folder = findUp(root, "node_modules/typemold");
  return folder !== undefined && isInPackage(compilerPath(realpathSync(folder)));
}

type Compile = (
  context: Rolldown.TransformPluginContext,
  fileName: string,
  text: string,
) => Promise<ReturnType<Bundling["typeScriptOf"]>>;

/** A web worker is built apart, with plugins of its own. This one stands back if the user has listed typemold there. */
function workerPlugin(compile: Compile, sharing: RollupSharing | undefined): Plugin {
  let isListed = false;
  return {
    name: `${NAME}:worker`,
    enforce: "pre",
    ...sharing?.hooks(),
    configResolved: ({ plugins }) => void (isListed = plugins.some(({ name }) => name === NAME)),
    transform: {
      order: "pre",
      filter: { id: TYPESCRIPT_ID },
      handler(text, id) {
        const fileName = isListed ? undefined : sourceFileOf(id);
        return fileName === undefined ? undefined : compile(this, fileName, text);
      },
    },
  };
}

function compileAstroScript(dev: DevSession, owner: string, script: string) {
  const { text } = readMarkedText(owner);
  const code = compiledAstroScript(owner, script, text, () => dev.compile(owner, text)?.code);
  return code === undefined ? undefined : { code, map: null };
}

interface VitestContext {
  readonly vitest: { readonly vite: ViteDevServer; readonly config: { readonly related?: string[] } };
  experimental_defineCacheKeyGenerator?(
    keyOf: (file: { readonly id: string; readonly sourceCode?: string }) => string | undefined,
  ): void;
}

function hooks(
  options: BundlerOptions,
): Partial<Plugin> & CacheHook & { configureVitest(context: VitestContext): void } {
  let bundling = new Bundling(options);
  let dev: DevSession | undefined;
  let server: ViteDevServer | undefined;
  const sharing = options.share === false ? undefined : new RollupSharing();
  /** Only a build has one. */
  let buildRoot: string | undefined;

  const compile: Compile = async (context, fileName, text) => {
    const project = bundling.projectOf(fileName);
    const adjust =
      buildRoot === undefined ? undefined : await sharing?.adjustmentFor(context, project, fileName, buildRoot);
    return bundling.typeScriptOf(context, fileName, text, adjust);
  };

  return {
    ...sharing?.hooks(),
    config: ({ root = "." }) => ({
      // Vite's scan for dependencies does not see generated imports, and it reloads the page when it meets one later.
      optimizeDeps: { include: isInstalledFor(root) ? [RUNTIME_SPECIFIER] : [] },
      worker: { plugins: () => [workerPlugin(compile, sharing)] },
    }),
    configResolved({ root, command }) {
      buildRoot = command === "build" ? root : undefined;
      // Astro starts a dev server with the same plugin before it builds.
      if (command === "build") dev = undefined;
      bundling.close();
      bundling = new Bundling({ ...options, root });
    },
    configureServer(started) {
      dev = new DevSession((server = started), bundling.workspace);
    },
    configureVitest({ vitest, experimental_defineCacheKeyGenerator }) {
      // The server of one of several projects watches nothing. Vitest's own does it for all.
      if (vitest.vite !== server) dev = new DevSession((server = vitest.vite), bundling.workspace);
      if (dev) dev.related = () => vitest.config.related;
      experimental_defineCacheKeyGenerator?.(({ id, sourceCode = "" }) => {
        const fileName = sourceFileOf(id) ?? componentOf(id, sourceCode);
        return fileName && dev?.cacheKeyOf(fileName);
      });
    },
    buildStart: () => bundling.workspace.refresh(),
    shouldTransformCachedModule: (module: CachedModule) => bundling.mustCompileAgain(module),
    transform: {
      order: "pre",
      filter: { id: TYPESCRIPT_OR_COMPONENT_ID },
      handler(text, id) {
        const owner = astroOwnerOf(id);
        if (dev && owner !== undefined) return compileAstroScript(dev, owner, text);
        const fileName = sourceFileOf(id) ?? componentOf(id, text);
        if (fileName === undefined) return undefined;
        return dev ? dev.compile(fileName, text) : compile(this, fileName, text);
      },
    },
    closeBundle() {
      if (dev || !this.meta.watchMode) bundling.close();
    },
    closeWatcher: () => bundling.close(),
  };
}

/** The plugin for Vite and Vitest. */
export default function typemold(options: BundlerOptions = {}): NamedPlugin {
  const plugin: Plugin = { name: NAME, enforce: "pre", ...hooks(options) };
  return plugin;
}
