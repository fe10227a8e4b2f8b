import { dirname } from "node:path";
import { errorsIn, type FileChanges } from "../../changes.js";
import type { Checker, Interests } from "../../checker/checker.js";
import { memoize } from "../../checker/shared.js";
import { createCompiler, type Compiler, type CompilerSettings } from "../../compile.js";
import type { JointChanges } from "../../joint.js";
import { ImportGraph } from "./import-graph.js";
import { findUp, isInPackage, LOCKFILES } from "./paths.js";
import { isSameStamp, stampOf, UNKNOWN } from "./stamps.js";
import { pluginEntryOf, readWrittenConfig } from "./tsconfig.js";

/** What one compilation leaves for the next. */
export interface Memory {
  readonly stamps: Map<string, string>;
  readonly imports: Map<string, readonly string[]>;
  /** Only of files that have calls and no errors. */
  readonly changes: Map<string, FileChanges>;
}

export interface CompilationInput {
  readonly checker: Checker;
  readonly tsconfig: string | undefined;
  readonly importsName: CompilerSettings["importsName"];
  /** The time before the program read its first file. Without it, nothing is remembered for a next compilation. */
  readonly readSince?: number;
  readonly previous?: Memory;
  /** Files that the program was made from, and does not hold. */
  readonly otherFiles?: readonly string[];
}

/** The compile step over one state of a program. It reuses the earlier results that no edit can have affected. */
export class Compilation {
  readonly memory: Memory = { stamps: new Map(), imports: new Map(), changes: new Map() };
  readonly configFiles: readonly string[];
  /** The module that `"options"` in the plugin entry names. */
  readonly optionsModule: unknown;
  readonly graph: ImportGraph;
  /** An error may be mended by a file that no program has read yet, such as a package still to be installed. */
  hasErrors = false;
  readonly #compiler: Compiler;
  readonly #checker: Checker;
  /** A quick look at the text alone. */
  readonly mayHaveCalls = memoize((fileName: string) => this.#compiler.mayHaveCalls(fileName));
  readonly #lockfilesFor = memoize((folder: string) => LOCKFILES.flatMap((name) => findUp(folder, name) ?? []));
  readonly #lockfiles: readonly string[] = [];
  readonly #folderStamps = new Map<string, string>();
  readonly #unremembered = new Map<string, FileChanges | undefined>();

  constructor({ checker, tsconfig, importsName, readSince, previous, otherFiles = [] }: CompilationInput) {
    const config = tsconfig === undefined ? undefined : readWrittenConfig(tsconfig);
    this.configFiles = config?.files ?? [];
    const pluginEntry = (config && pluginEntryOf(config)) ?? {};
    this.optionsModule = pluginEntry.options;
    this.#compiler = createCompiler(checker, { pluginEntry, importsName });
    this.#checker = checker;
    this.graph = new ImportGraph(checker, this.memory.imports);
    if (readSince === undefined) return;
    // A lockfile stands for which packages a file can import, which the program's own files do not show.
    this.#lockfiles = tsconfig === undefined ? [] : this.#lockfilesFor(dirname(tsconfig));
    for (const name of [...this.configFiles, ...this.#lockfiles, ...otherFiles, ...checker.fileNames()]) {
      this.memory.stamps.set(name, stampOf(name, readSince));
    }
    for (const folder of this.folders()) this.#folderStamps.set(folder, stampOf(folder, readSince));
    if (previous) this.#inherit(previous);
  }

  #inherit(previous: Memory): void {
    const { stamps, imports, changes } = this.memory;
    const changed = new Set(
      [...stamps.keys()].filter((name) => !isSameStamp(stamps.get(name), previous.stamps.get(name))),
    );
    // A file that came or went can change what any import means.
    const reachesAll = (name: string) =>
      !previous.stamps.has(name) ||
      isInPackage(name) ||
      this.configFiles.includes(name) ||
      this.#lockfiles.includes(name);
    if (stamps.size !== previous.stamps.size || [...changed].some(reachesAll)) return;

    for (const [name, imported] of previous.imports) if (!changed.has(name)) imports.set(name, imported);
    const globals = changed.size > 0 ? this.graph.globalFiles() : [];
    // No call imports the options module, so what calls were read from counts too.
    const used = [...previous.changes].flatMap(([name, { readFrom }]) => [name, ...readFrom]);
    const roots = changed.size > 0 ? [...used, ...globals] : [];
    const affected = this.graph.affectedBy(changed, roots);
    const isAffected = (name: string) => affected.has(name);
    if (globals.some(isAffected)) return;
    for (const [name, known] of previous.changes) {
      if (!isAffected(name) && !known.readFrom.some(isAffected)) changes.set(name, known);
    }
  }

  get interests(): Interests {
    return this.#compiler.interests;
  }

  /** Those of `fileNames` that `changesOf` will have to ask the checker about. */
  pending(fileNames: readonly string[]): string[] {
    return fileNames.filter((name) => !this.memory.changes.has(name) && this.mayHaveCalls(name));
  }

  /** The same object as in the previous compilation, unless the file had to be compiled again. */
  changesOf(fileName: string): FileChanges | undefined {
    const known = this.memory.changes.get(fileName) ?? this.#unremembered.get(fileName);
    if (known || this.#unremembered.has(fileName)) return known;
    const changes = this.mayHaveCalls(fileName) ? this.#compiler.compileFile(fileName) : undefined;
    const hasErrors = errorsIn(changes).length > 0;
    if (changes && !hasErrors) this.memory.changes.set(fileName, changes);
    else this.#unremembered.set(fileName, changes);
    this.hasErrors ||= hasErrors;
    return changes;
  }

  /** What `changesOf` would give. Nothing is remembered, and errors do not count. */
  preview(fileName: string): FileChanges | undefined {
    return this.mayHaveCalls(fileName) ? this.#compiler.compileFile(fileName) : undefined;
  }

  compileTogether(fileNames: readonly string[]): JointChanges {
    return this.#compiler.compileTogether(fileNames);
  }

  /** In place of what the file would get alone. */
  adopt(fileName: string, changes: FileChanges): void {
    this.memory.changes.set(fileName, changes);
  }

  /** The file is compiled again when it is next asked for. */
  drop(fileName: string): void {
    this.memory.changes.delete(fileName);
  }

  /** Whether the compiler follows Node's rules, and takes the file for an ES module. */
  isNodeModule(fileName: string): boolean {
    const file = this.#checker.sourceFile(fileName);
    return file !== undefined && this.#checker.needsExtensions(file);
  }

  /** The files to watch on behalf of `fileName`, for hosts that cache by file. */
  dependenciesOf(fileName: string): string[] {
    const { graph } = this;
    const changes = this.changesOf(fileName);
    if (changes) {
      const closure = graph.closureOf([fileName, ...changes.readFrom, ...graph.globalFiles()]);
      // The graph stops at a package's edge. The lockfile stands for all that lies beyond.
      return [...this.configFiles, ...closure, ...this.#lockfilesFor(dirname(this.configFiles[0] ?? fileName))];
    }
    // A file gains a call when a function that it calls gains a supplied parameter. Watching its whole closure
    // for that would rebuild most of a project after each edit.
    const near = graph.importsOf(fileName).flatMap((imported) => [imported, ...graph.importsOf(imported)]);
    return [...new Set([...near.filter((name) => !isInPackage(name)), ...graph.genericFunctionFiles()])];
  }

  /** Those that hold the project's files, and those between them and the tsconfig. */
  folders(): string[] {
    const [tsconfig] = this.configFiles;
    const folders = new Set([...this.memory.stamps.keys()].filter((name) => !isInPackage(name)).map(dirname));
    const top = tsconfig === undefined ? undefined : `${dirname(tsconfig)}/`;
    for (const folder of folders) if (top !== undefined && folder.startsWith(top)) folders.add(dirname(folder));
    return [...folders];
  }

  /** The next compilation takes the file to have changed. */
  forget(fileName: string): void {
    if (this.memory.stamps.has(fileName)) this.memory.stamps.set(fileName, UNKNOWN);
  }

  /** A quicker `isStale`, which leaves packages to the lockfile, and also notices a new file. */
  isEdited(): boolean {
    const own = [...this.memory.stamps.keys()].filter((name) => !isInPackage(name));
    return this.isStale(own) || [...this.#folderStamps].some(([folder, stamp]) => stampOf(folder) !== stamp);
  }

  /** Whether any of these files, by default all that were read, is no longer as it was. */
  isStale(fileNames: Iterable<string> = this.memory.stamps.keys()): boolean {
    for (const name of fileNames) {
      const stamp = this.memory.stamps.get(name);
      if (stamp !== undefined && stamp !== stampOf(name)) return true;
    }
    return false;
  }
}
