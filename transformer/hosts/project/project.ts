import type { Problem } from "../../catalogue/problem.js";
import { errorsIn, warningsIn, type FileChanges } from "../../changes.js";
import type { CompilerSettings } from "../../compile.js";
import type { Checker } from "../../compiler/checker.js";
import type { CompileResult } from "../compiler-types.js";
import { BuildError, describeDiagnostic, formatDiagnostics, formatSetUpWarning } from "../errors.js";
import type { MappedCode } from "../source-maps.js";
import { splice, throughMap } from "../splice.js";
import { Compilation } from "./compilation.js";
import { readMarkedText } from "./marked-text.js";
import { Overlays } from "./overlays.js";
import { compilerPath } from "./paths.js";
import type { LoadedProgram, ModuleFormat, ProgramRequest, Toolchain } from "./toolchain.js";
import { isFile, pluginEntryOf, readWrittenConfig } from "./tsconfig.js";

export interface ProjectSettings {
  readonly tsconfig: string | undefined;
  readonly importsName: CompilerSettings["importsName"];
  /** The format that `javaScriptOf` writes. */
  readonly format?: ModuleFormat | undefined;
}

interface State {
  readonly program: LoadedProgram;
  readonly compilation: Compilation;
}

type Adjustment = (changes: FileChanges, text: string) => FileChanges;

const ES_MODULE_SYNTAX = /^(import|export)\b/m;

/** The compilers drop a byte-order mark, so their positions do not count it. */
const withoutBom = (text: string) => text.replace(/^\uFEFF/, "");

/** Hosts read every file as UTF-8, in which the mark of UTF-16 is two invalid bytes. */
function asCompilerReads(file: string, text: string): string {
  return text.startsWith("\uFFFD\uFFFD") && isFile(file) ? readMarkedText(file).text : withoutBom(text);
}

/** One program, kept alive and up to date. It is loaded when first needed, and takes in any file it is asked about. */
export class Project {
  readonly #toolchain: Toolchain;
  readonly #settings: ProjectSettings;
  readonly #load: (request: ProgramRequest) => LoadedProgram;
  readonly #extraRoots = new Set<string>();
  readonly #overlays = new Overlays();
  #state: State | undefined;
  #isOutdated = false;

  constructor(toolchain: Toolchain, settings: ProjectSettings) {
    this.#toolchain = toolchain;
    this.#settings = settings;
    this.#load = toolchain.programLoader();
  }

  #current(): State {
    if (this.#state && !this.#isOutdated) return this.#state;
    const { tsconfig, importsName, format } = this.#settings;
    const readSince = Date.now();
    for (const name of this.#overlays.dropOutdated()) this.#forget(name);
    const overlays = this.#overlays.texts;
    const extraRoots = [...this.#extraRoots].filter((name) => overlays.has(name) || isFile(name));
    const program = this.#load({ tsconfig, format, extraRoots, overlays });
    const previous = this.#state?.compilation.memory;
    const compilation = new Compilation({ checker: program.checker, tsconfig, importsName, readSince, previous });
    this.#state?.program.dispose();
    this.#isOutdated = false;
    return (this.#state = { program, compilation });
  }

  #including(fileName: string): State {
    if (!this.#current().compilation.memory.stamps.has(fileName) && !this.#extraRoots.has(fileName)) {
      this.#extraRoots.add(fileName);
      this.#isOutdated = true;
    }
    return this.#current();
  }

  /** Every file of the program but the compiler's own library. */
  fileNames(): readonly string[] {
    return this.#current().program.checker.fileNames();
  }

  /** The text that the positions in `changesOf` refer to. */
  textOf(file: string): string {
    const fileName = compilerPath(file);
    return this.#including(fileName).program.checker.sourceFile(fileName)?.text ?? "";
  }

  /** For hosts that read a file's syntax themselves. */
  checkerOf(file: string): Checker {
    return this.#including(compilerPath(file)).program.checker;
  }

  /** Nothing for a file that has no calls. */
  changesOf(file: string): FileChanges | undefined {
    const fileName = compilerPath(file);
    return this.#including(fileName).compilation.changesOf(fileName);
  }

  /** For hosts that can only print. Empty for a file that has no warnings. */
  formattedWarningsOf(file: string): string {
    const warnings = warningsIn(this.changesOf(file));
    return warnings.length > 0 ? formatDiagnostics(compilerPath(file), this.textOf(file), warnings) : "";
  }

  /** @see formatSetUpWarning */
  setUpWarning(problem: Problem): string {
    const { tsconfig } = this.#settings;
    return formatSetUpWarning(problem, (tsconfig !== undefined && pluginEntryOf(readWrittenConfig(tsconfig))) || {});
  }

  /** The same object until the program is loaded again. */
  compilationWith(file: string): Compilation {
    return this.#including(compilerPath(file)).compilation;
  }

  dependenciesOf(file: string): string[] {
    const fileName = compilerPath(file);
    const all = this.#including(fileName).compilation.dependenciesOf(fileName);
    return all.filter((name) => !this.#overlays.texts.has(name) || isFile(name));
  }

  /** The file that the compiler takes an import to mean. */
  resolveImport(specifier: string, importer: string): string | undefined {
    const fileName = compilerPath(importer);
    const { checker } = this.#including(fileName).program;
    const file = checker.sourceFile(fileName);
    return file && checker.importsOf(file).find((imported) => imported.specifier === specifier)?.fileName;
  }

  /** Looks for edits to some files, by default to all. The program is loaded again when it is next needed. */
  refresh(fileNames?: Iterable<string>): void {
    const compilation = this.#state?.compilation;
    if (compilation?.isStale(fileNames) || (!fileNames && compilation?.hasErrors)) this.invalidate();
  }

  /** For hosts that are not told of edits. It costs as much as the file has dependencies. */
  refreshFor(file: string): void {
    this.refresh([compilerPath(file)]);
    this.refresh(errorsIn(this.changesOf(file)).length > 0 ? undefined : this.dependenciesOf(file));
  }

  /** Whether a file of the project has been edited, or one has come or gone beside them. It reads no folder. */
  isEdited(): boolean {
    return this.#state?.compilation.isEdited() === true;
  }

  invalidate(): void {
    this.#isOutdated = true;
  }

  /** Makes a file count as edited, though the disk does not show it. */
  #forget(fileName: string): void {
    this.#state?.compilation.forget(fileName);
    this.#isOutdated = true;
  }

  /** Makes the program have the text that a host holds. */
  hold(file: string, held: string): void {
    const fileName = compilerPath(file);
    const text = asCompilerReads(file, held);
    const known = isFile(fileName) ? this.textOf(fileName) : this.#overlays.texts.get(fileName);
    if (known === text) return;
    this.#overlays.set(fileName, text);
    if (!this.#state?.compilation.memory.stamps.has(fileName)) this.#extraRoots.add(fileName);
    this.#forget(fileName);
  }

  /** The changes for the text that a host holds, which an earlier plugin may have edited. */
  #changesOfHeld(fileName: string, text: string): FileChanges | undefined {
    this.refresh([fileName]);
    // A new program is dear, so a file that has no calls on disk is taken to have gained none, unless it names us.
    if (!isFile(fileName) || this.changesOf(fileName) || text.includes("typemold")) this.hold(fileName, text);
    return this.changesOf(fileName);
  }

  /** @throws {BuildError} */
  changesFor(file: string, text: string): FileChanges | undefined {
    const fileName = compilerPath(file);
    const changes = this.#changesOfHeld(fileName, text);
    const errors = errorsIn(changes);
    if (errors.length > 0) throw new BuildError(fileName, withoutBom(text), errors);
    return changes;
  }

  /** What `typemold/compiler` gives: nothing for a file that has no calls. */
  compile(file: string, held: string, adjust?: Adjustment): CompileResult | undefined {
    const fileName = compilerPath(file);
    const text = asCompilerReads(file, held);
    const changes = this.#changesOfHeld(fileName, text);
    if (!changes) return undefined;
    return {
      ...splice(file, text, adjust?.(changes, text) ?? changes),
      dependencies: this.dependenciesOf(fileName).filter((name) => name !== fileName),
      diagnostics: changes.diagnostics.map((diagnostic) => describeDiagnostic(diagnostic, text)),
    };
  }

  /**
   * `compile`, for hosts that stop at an error.
   * @throws {BuildError}
   */
  typeScriptOf(file: string, held: string, adjust?: Adjustment): MappedCode | undefined {
    const result = this.changesFor(file, asCompilerReads(file, held)) && this.compile(file, held, adjust);
    return result && { code: result.code, map: result.map };
  }

  /** The compiler emits nothing for a file that only a package's name led it to. */
  #makeEmittable(fileName: string): void {
    this.refresh([fileName]);
    const { checker } = this.#including(fileName).program;
    const file = checker.sourceFile(fileName);
    if (file && checker.originOf(file) === "package" && !this.#extraRoots.has(fileName)) {
      this.#extraRoots.add(fileName);
      this.#isOutdated = true;
    }
  }

  /** JavaScript with its calls compiled. Type errors do not stop it. */
  javaScriptOf(file: string, held = readMarkedText(file).text): MappedCode {
    const fileName = compilerPath(file);
    const text = asCompilerReads(file, held);
    this.#makeEmittable(fileName);
    this.hold(fileName, text);
    const changes = this.changesFor(fileName, text);
    let { code, map } = this.#current().program.emit(fileName, changes);
    // The compiler keeps to ES modules in an .mts file or a "type": "module" package, whatever the options say.
    if (this.#settings.format === "commonjs" && ES_MODULE_SYNTAX.test(code)) {
      const converted = this.#toolchain.toCommonJs(code);
      [code, map] = [converted.code, throughMap(converted.map, map)];
    }
    const { names, mappings } = map;
    return { code, map: { version: 3, sources: [file], sourcesContent: [text], names, mappings } };
  }

  /** Ends the compiler's process, which other projects of the same workspace share. */
  close(): void {
    this.#toolchain.close();
  }
}
