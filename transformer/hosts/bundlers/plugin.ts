import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { warningsIn } from "../../changes.js";
import { BuildError, formatDiagnostics, locationOf } from "../errors.js";
import type { Project } from "../project/project.js";
import type { ModuleFormat } from "../project/toolchain.js";
import { Workspace, type WorkspaceOptions } from "../project/workspace.js";
import type { Adjustment } from "../sharing/virtual-modules.js";
import type { MappedCode } from "../source-maps.js";
import { DistantChanges } from "./distant-changes.js";
import { sourceFileOf } from "./source-files.js";

export const NAME = "typemold";

interface Log {
  readonly message: string;
  readonly loc: BuildError["loc"];
  readonly pluginCode?: string;
}

/** What Rollup, Rolldown and Vite give a hook. */
interface Context {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(fileName: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

export interface CachedModule {
  readonly id: string;
  readonly meta: Readonly<Record<string, unknown>>;
}

/** Rollup has it, and so has Vite before version 8. Rolldown caches no transform. */
export interface CacheHook {
  shouldTransformCachedModule(module: CachedModule): true | undefined;
}

type Compiled = (MappedCode & { readonly meta: CachedModule["meta"] }) | undefined;

/** The builds of one plugin, in a bundler with Rollup's kind of hooks. */
export class Bundling {
  readonly workspace: Workspace;
  readonly #options: WorkspaceOptions;
  readonly #format: ModuleFormat | undefined;
  #watch: { readonly distant: DistantChanges; readonly cacheFolder: string } | undefined;

  constructor(options: WorkspaceOptions, format?: ModuleFormat) {
    this.workspace = new Workspace(options);
    this.#options = options;
    this.#format = format;
  }

  projectOf(fileName: string): Project {
    return this.workspace.projectOf(fileName, this.#format);
  }

  /** Nothing for a file that has no calls. */
  typeScriptOf(context: Context, fileName: string, text: string, adjust?: Adjustment): Compiled {
    return this.compile(context, fileName, (project) => project.typeScriptOf(fileName, text, adjust));
  }

  /** Reports a file's problems, and tells the bundler what to watch for it, also when it fails. */
  compile(context: Context, fileName: string, make: (project: Project) => MappedCode | undefined): Compiled {
    const project = this.projectOf(fileName);
    try {
      const result = make(project);
      for (const warning of warningsIn(project.changesOf(fileName))) {
        const text = project.textOf(fileName);
        const message = formatDiagnostics(fileName, text, [warning]);
        context.warn({ message, loc: locationOf(warning, text), pluginCode: `TS${warning.code}` });
      }
      this.#watchFor(context, fileName);
      return result && { ...result, meta: { [NAME]: true } };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      this.#watchFor(context, fileName);
      return context.error({ message: error.message, loc: error.loc });
    }
  }

  #watchFor(context: Context, fileName: string): void {
    for (const dependency of this.projectOf(fileName).dependenciesOf(fileName))
      context.addWatchFile(resolve(dependency));
    if (!context.meta.watchMode) return;
    if (!this.#watch) {
      // These markers need not outlive the process, and Vite before version 8 watches nothing in node_modules.
      const cacheFolder = mkdtempSync(join(tmpdir(), "typemold-"));
      this.#watch = { distant: new DistantChanges(this.workspace, { ...this.#options, cacheFolder }), cacheFolder };
      this.#watch.distant.watch();
    }
    const marker = this.#watch.distant.markerOf(fileName, this.#format);
    if (marker) context.addWatchFile(marker.path);
  }

  /** A cache that is passed from one build to the next looks at no file but the module's own. */
  mustCompileAgain({ id, meta }: CachedModule): true | undefined {
    const fileName = sourceFileOf(id);
    return meta[NAME] || (fileName !== undefined && this.projectOf(fileName).changesOf(fileName)) ? true : undefined;
  }

  close(): void {
    this.#watch?.distant.close();
    if (this.#watch) rmSync(this.#watch.cacheFolder, { recursive: true, force: true });
    this.#watch = undefined;
    this.workspace.close();
  }
}
