import { relative } from "node:path";
import { problems } from "../../catalogue/problems.js";
import type { ModuleFormat } from "../project/toolchain.js";
import { diskCacheOf, followBuilds, isFollowed, type Compiler } from "./compiler-hooks.js";
import type { LoaderContext } from "./loader-context.js";
import type { LoaderWorkspace } from "./loader-workspaces.js";
import { NAME } from "./plugin.js";

/** A package comes with a new lockfile, and a framework writes its own declarations anew for every build. */
const WRITTEN_BY_TOOLS = /(^|[\\/])(node_modules|\.\w[^\\/]*)[\\/]|-env\.d\.ts$/;

/** Those that have typemold/loader and no plugin. */
const bareCompilers = new WeakSet<Compiler>();
const begunBuilds = new WeakSet<object>();

/**
 * Without the plugin, nothing of ours runs before the first build asks its cache. So the first file of each build is
 * kept out of that cache. As a rule it is the entry, which comes before all the others.
 */
function standInForPlugin(context: LoaderContext, compiler: Compiler, opened: LoaderWorkspace): void {
  if (!isFollowed(compiler)) {
    bareCompilers.add(compiler);
    followBuilds(compiler, opened);
  }
  const build = context._compilation;
  if (!build || !bareCompilers.has(compiler) || !diskCacheOf(compiler) || begunBuilds.has(build)) return;
  begunBuilds.add(build);
  context.cacheable(false);
}

/** In a second pass webpack asks its cache again. Rspack checks its cache only when it starts. Tells whether one comes. */
function buildOnceMore(context: LoaderContext, compiler: Compiler, marker: string): boolean {
  const build = context._compilation;
  if (!build || compiler.rspack !== undefined || compiler !== context._compiler) return false;
  compiler.inputFileSystem?.purge?.(marker);
  build.hooks.needAdditionalPass.tap(NAME, () => true);
  return true;
}

/** Makes a module depend on its project's marker of distant changes. */
export function dependOnDistantFiles(
  context: LoaderContext,
  opened: LoaderWorkspace,
  fileName: string,
  format?: ModuleFormat,
): void {
  // Turbopack has no compiler to ask, and thread-loader only an imitation.
  const compiler = context._compiler?.hooks ? (context._compiler.root ?? context._compiler) : undefined;
  const isWatching = compiler ? compiler.watchMode : process.env.NODE_ENV === "development";
  if (compiler) standInForPlugin(context, compiler, opened);
  else if (isWatching) opened.distant.watch();

  const marker = opened.distant.markerOf(fileName, format);
  // Where no marker can be written, nothing would tell a cache that the module is out of date.
  if (!marker) return context.cacheable(false);
  context.addDependency(marker.path);
  const mayBeCached = !compiler || (bareCompilers.has(compiler) && diskCacheOf(compiler));
  if (marker.newcomers.length === 0 || !mayBeCached) return;
  if (isWatching) return compiler?.watching?.invalidate();
  if (compiler && buildOnceMore(context, compiler, marker.path)) return;
  const newcomer = marker.newcomers.map((name) => relative(".", name)).find((name) => !WRITTEN_BY_TOOLS.test(name));
  if (newcomer !== undefined)
    opened.workspace.projectOf(fileName, format).refuseSetUp(problems.cacheMayBeBehind(newcomer));
}
