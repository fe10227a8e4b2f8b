import { resolve } from "node:path";
import type { ViteDevServer } from "vite";
import type { FileChanges } from "../../changes.js";
import { UserError } from "../errors.js";
import { compilerPath, isInPackage } from "../project/paths.js";
import { isFile } from "../project/tsconfig.js";
import type { Workspace } from "../project/workspace.js";

const MAY_DECLARE_TYPES = /\.([cm]?[jt]sx?|json|vue|svelte|astro)$/;

const fingerprint = (changes: FileChanges | undefined) =>
  changes && JSON.stringify([changes.calls, changes.imports, changes.declarations, changes.diagnostics]);

/**
 * Vite would treat a watched file as an import, and reload a page for each edit to anything that a calling file
 * imports. So after an edit the served files are compiled again, and Vite hears only of those that came out different.
 */
export class DevSession {
  /** The files by which `vitest related` or `--changed` is choosing tests. */
  related: () => string[] | undefined = () => undefined;
  readonly #server: ViteDevServer;
  readonly #workspace: Workspace;
  readonly #served = new Map<string, string | undefined>();
  readonly #warned = new Map<string, string>();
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
      this.#serve(fileName);
    }
  }

  /** All that typemold adds to a file, as a text. From now on the file counts as served. */
  cacheKeyOf(fileName: string): string | undefined {
    this.#serve(fileName);
    return this.#served.get(fileName);
  }

  #serve(fileName: string): void {
    this.#record(fileName);
    const project = this.#workspace.projectOf(fileName);
    // Each environment asks for the file, and so does Vitest's cache.
    const warnings = project.formattedWarningsOf(fileName);
    if (warnings !== "" && warnings !== this.#warned.get(fileName)) this.#server.config.logger.warn(warnings);
    this.#warned.set(fileName, warnings);

    // Vitest compiles all that the tests import before it chooses among them, and sees no import of a type.
    const related = this.related();
    if (related && project.changesOf(fileName) && !related.includes(fileName)) {
      if (project.dependenciesOf(fileName).some((name) => related.includes(name))) related.push(fileName);
    }
  }

  /** Whether the file's generated code differs from that last recorded. */
  #record(fileName: string): boolean {
    const project = this.#workspace.projectOf(fileName);
    const before = this.#served.get(fileName);
    const now = fingerprint(project.changesOf(fileName));
    this.#served.set(fileName, now);
    // Vite watches its root, and beyond that only the files it serves. The same code may now come from other files.
    if ((now ?? before) !== undefined && this.#server.config.server.watch !== null) {
      for (const name of project.dependenciesOf(fileName)) {
        if (
          isInPackage(name) ||
          name.startsWith(`${compilerPath(this.#server.config.root)}/`) ||
          this.#watched.has(name)
        )
          continue;
        this.#watched.add(name);
        this.#server.watcher.add(name);
      }
    }
    return now !== before;
  }

  #announce(fileName: string): void {
    const server = this.#server;
    server.watcher.emit("change", resolve(fileName));
    if (!fileName.endsWith(".vue")) return;
    // Vue's plugin compares the file with its last text, and so would update nothing.
    for (const module of server.moduleGraph.getModulesByFile(compilerPath(fileName)) ?? []) {
      if (!/[?&]type=(?!script)/.test(module.url)) server.reloadModule(module).catch((error) => this.#report(error));
    }
  }

  #report(error: unknown): void {
    this.#server.config.logger.error(error instanceof UserError ? error.message : String((error as Error).stack));
  }

  #onEdit(edited: string): void {
    if (this.#isAnnouncing || !MAY_DECLARE_TYPES.test(edited)) return;
    this.#isAnnouncing = true;
    try {
      this.#workspace.refresh();
      for (const fileName of this.#served.keys()) {
        if (!isFile(fileName)) this.#served.delete(fileName);
        else if (this.#record(fileName) && compilerPath(fileName) !== compilerPath(edited)) this.#announce(fileName);
      }
    } catch (error) {
      // An exception in a watcher's listener would end the server.
      this.#report(error);
    } finally {
      this.#isAnnouncing = false;
    }
  }
}
