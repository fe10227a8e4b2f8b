import { realpathSync } from "node:fs";
import { createVitePlugin } from "unplugin";
import type { Plugin, ViteDevServer } from "vite";
import type { FileChanges } from "../../changes.js";
import { UserError } from "../errors.js";
import type { NamedPlugin, PluginOptions } from "../plugin-options.js";
import { compilerPath, findUp, isInPackage } from "../project/paths.js";
import { isFile } from "../project/tsconfig.js";
import { Workspace } from "../project/workspace.js";
import { compileWatched, NAME } from "./plugin.js";
import { sourceFileOf, TYPESCRIPT_ID } from "./source-files.js";

const MAY_DECLARE_TYPES = /\.([cm]?[jt]sx?|json)$/;

const fingerprint = (changes: FileChanges | undefined) =>
  changes && JSON.stringify([changes.calls, changes.imports, changes.declarations, changes.diagnostics]);

/**
 * Vite would treat a watched file as an import, and reload a page for each edit to anything that a calling file
 * imports. So after an edit the served files are compiled again, and Vite hears only of those that came out different.
 */
class DevSession {
  readonly #server: ViteDevServer;
  readonly #workspace: Workspace;
  readonly #served = new Map<string, string | undefined>();
  readonly #watched = new Set<string>();
  #isAnnouncing = false;

  constructor(server: ViteDevServer, workspace: Workspace) {
    this.#server = server;
    this.#workspace = workspace;
    for (const event of ["add", "change", "unlink"]) {
      server.watcher.prependListener(event, (file: string) => this.#onEdit(file));
    }
  }

  compile(fileName: string, text: string) {
    const project = this.#workspace.projectOf(fileName);
    try {
      return project.typeScriptOf(fileName, text);
    } finally {
      this.#record(fileName);
    }
  }

  /** Whether the file's generated code differs from that last recorded. */
  #record(fileName: string): boolean {
    const project = this.#workspace.projectOf(fileName);
    const before = this.#served.get(fileName);
    const now = fingerprint(project.changesOf(fileName));
    this.#served.set(fileName, now);
    // Vite watches its root, and beyond that only the files it serves.
    if (now !== before && this.#server.config.server.watch !== null) {
      for (const name of project.dependenciesOf(fileName)) {
        if (isInPackage(name) || name.startsWith(`${this.#server.config.root}/`) || this.#watched.has(name)) continue;
        this.#watched.add(name);
        this.#server.watcher.add(name);
      }
    }
    return now !== before;
  }

  #onEdit(edited: string): void {
    if (this.#isAnnouncing || !MAY_DECLARE_TYPES.test(edited)) return;
    this.#isAnnouncing = true;
    try {
      this.#workspace.refresh();
      for (const fileName of this.#served.keys()) {
        if (!isFile(fileName)) this.#served.delete(fileName);
        else if (this.#record(fileName) && fileName !== edited) this.#server.watcher.emit("change", fileName);
      }
    } catch (error) {
      // An exception in a watcher's listener would end the server.
      this.#server.config.logger.error(error instanceof UserError ? error.message : String((error as Error).stack));
    } finally {
      this.#isAnnouncing = false;
    }
  }
}

/** Vite's scan for dependencies does not see generated imports, and it reloads the page when it meets one later. */
const RUNTIME = "typemold/runtime";

function isInstalledFor(root: string): boolean {
  const folder = findUp(root, "node_modules/typemold");
  return folder !== undefined && isInPackage(compilerPath(realpathSync(folder)));
}

function hooks(options: PluginOptions): Partial<Plugin> {
  let workspace = new Workspace(options);
  let dev: DevSession | undefined;
  return {
    config: ({ root = "." }) => ({ optimizeDeps: { include: isInstalledFor(root) ? [RUNTIME] : [] } }),
    configResolved({ root }) {
      workspace.close();
      workspace = new Workspace({ ...options, root });
    },
    configureServer(server) {
      dev = new DevSession(server, workspace);
    },
    buildStart: () => workspace.refresh(),
    transform: {
      order: "pre",
      filter: { id: TYPESCRIPT_ID },
      handler(text, id) {
        const fileName = sourceFileOf(id);
        if (fileName === undefined) return undefined;
        return dev ? dev.compile(fileName, text) : compileWatched(this, workspace.projectOf(fileName), fileName, text);
      },
    },
    closeBundle() {
      if (dev || !this.meta.watchMode) workspace.close();
    },
    closeWatcher: () => workspace.close(),
  };
}

/** The plugin for Vite and Vitest. */
export default function typemold(options: PluginOptions = {}): NamedPlugin {
  return createVitePlugin(() => ({ name: NAME, enforce: "pre", vite: hooks(options) }))() as NamedPlugin;
}
