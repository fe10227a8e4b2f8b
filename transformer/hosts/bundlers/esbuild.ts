import { readFileSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import type { OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import { errorsIn, warningsIn, type BuildDiagnostic } from "../../changes.js";
import { BuildError, formatDiagnostics, LINE_BREAK, locationOf } from "../errors.js";
import type { NamedPlugin } from "../plugin-options.js";
import { isInPackage } from "../project/paths.js";
import type { Project } from "../project/project.js";
import { Workspace } from "../project/workspace.js";
import { shareInEsbuild } from "../sharing/esbuild-hooks.js";
import type { BundlerOptions } from "../sharing/options.js";
import type { Adjustment } from "../sharing/virtual-modules.js";
import { withInlineMap } from "../source-maps.js";
import { NAME } from "./plugin.js";
import { sourceFileOf, TYPESCRIPT_ID } from "./source-files.js";

interface EsbuildPlugin extends NamedPlugin {
  setup(build: object): void | Promise<void>;
}

function messageOf(diagnostic: BuildDiagnostic, text: string): PartialMessage {
  const { file, line, column } = locationOf(diagnostic, text);
  const lineText = text.split(LINE_BREAK)[line - 1] ?? "";
  return {
    id: `TS${diagnostic.code}`,
    text: formatDiagnostics(file, text, [diagnostic]),
    location: { file, line, column: Buffer.byteLength(lineText.slice(0, column)), lineText },
  };
}

/** Nothing for a file that has no calls, since any result would keep it from the plugins that come later. */
function compile(project: Project, fileName: string, adjust: Adjustment | undefined): OnLoadResult | undefined {
  const messages = (pick: typeof errorsIn) =>
    pick(project.changesOf(fileName)).map((diagnostic) => messageOf(diagnostic, project.textOf(fileName)));
  try {
    const result = project.typeScriptOf(fileName, readFileSync(fileName, "utf8"), adjust);
    return result && { contents: withInlineMap(result), warnings: messages(warningsIn) };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return { errors: messages(errorsIn), warnings: messages(warningsIn) };
  }
}

/** esbuild loads every file again in each build, so it only has to learn that something in the project has changed. */
function watchedFor(project: Project, fileName: string): OnLoadResult {
  const compilation = project.compilationWith(fileName);
  return {
    watchFiles: [...compilation.memory.stamps.keys()].filter((name) => !isInPackage(name)).map((name) => resolve(name)),
    watchDirs: compilation.folders().map((folder) => resolve(folder)),
  };
}

function setup(options: BundlerOptions, build: PluginBuild): void {
  const { initialOptions, onStart, onLoad, onDispose } = build;
  const adjustmentFor = initialOptions.bundle && options.share !== false ? shareInEsbuild(build, NAME) : undefined;
  const { absWorkingDir: root, tsconfig, loader: loaders } = initialOptions;
  const workspace = new Workspace({ tsconfig, ...options, root });
  const watched = new Set<object>();

  /** Nothing if the file is wanted as text, or as anything else but code. */
  function codeLoaderOf({ path, with: attributes }: OnLoadArgs): "ts" | "tsx" | undefined {
    const chosen = loaders?.[extname(path)] ?? "default";
    const loader = chosen !== "default" ? chosen : path.endsWith(".tsx") ? "tsx" : "ts";
    return attributes?.type === undefined && (loader === "ts" || loader === "tsx") ? loader : undefined;
  }

  onStart(() => {
    watched.clear();
    workspace.refresh();
  });
  onLoad({ filter: TYPESCRIPT_ID, namespace: "file" }, async (args) => {
    const loader = codeLoaderOf(args);
    const fileName = loader && sourceFileOf(args.path + args.suffix);
    if (fileName === undefined) return undefined;
    const project = workspace.projectOf(fileName);
    const adjust = await adjustmentFor?.(project, fileName);
    let result = compile(project, fileName, adjust);
    // esbuild notes what the watched files hold only when it is told of them, and would miss an edit made before.
    if (result && !watched.has(project.compilationWith(fileName)) && project.isEdited()) {
      project.invalidate();
      result = compile(project, fileName, adjust);
    }
    if (!result) return undefined;
    const compilation = project.compilationWith(fileName);
    const toWatch = watched.has(compilation) ? {} : watchedFor(project, fileName);
    watched.add(compilation);
    return { ...result, ...toWatch, loader, resolveDir: dirname(fileName) };
  });
  onDispose(() => workspace.close());
}

/** The plugin for esbuild, and for tools that take its plugins. */
export default function typemold(options: BundlerOptions = {}): EsbuildPlugin {
  return { name: NAME, setup: (build) => setup(options, build as PluginBuild) };
}
