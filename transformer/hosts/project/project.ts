import type { Problem } from "../../catalogue/problem.js";
import { errorsIn, warningsIn, type FileChanges } from "../../changes.js";
import type { CompilerSettings } from "../../compile.js";
import type { Checker } from "../../checker/checker.js";
import { memoize } from "../../checker/shared.js";
import { changesOfComponent, namingComponents } from "../components/changes.js";
import { ComponentSet } from "../components/component-set.js";
import { includedComponents } from "../components/included.js";
import { isComponent } from "../components/parts.js";
import type { CompileResult } from "../compiler-types.js";
import { BuildError, describeDiagnostic, formatDiagnostics, refuseSetUp } from "../errors.js";
import type { MappedCode } from "../source-maps.js";
import { splice, throughMap } from "../splice.js";
import { Compilation } from "./compilation.js";
import { hasModuleSyntax } from "./lexed-modules.js";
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
  readonly components: ComponentSet;
  changesOf(fileName: string): FileChanges | undefined;
}

function stateOf(program: LoadedProgram, compilation: Compilation, components: ComponentSet): State {
  function changesOfScript(fileName: string): FileChanges | undefined {
    const changes = compilation.changesOf(fileName);
    return changes && namingComponents(fileName, changes, components);
  }
  const changesOf = memoize((fileName: string) => {
    const component = components.get(fileName);
    return component ? changesOfComponent(program.checker, component, changesOfScript) : changesOfScript(fileName);
  });
  return { program, compilation, components, changesOf };
}

type Adjustment = (changes: FileChanges, text: string) => FileChanges;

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
    const { tsconfig, importsName } = this.#settings;
    const readSince = Date.now();
    for (const name of this.#overlays.dropOutdated()) this.#forget(name);
    const { program, components } = this.#loadWithComponents();
    for (const [view, text] of components.views)
      if (text !== this.#state?.components.views.get(view)) this.#forget(view);
    const input = { checker: program.checker, tsconfig, importsName, readSince, otherFiles: components.fileNames() };
    const compilation = new Compilation({ ...input, previous: this.#state?.compilation.memory });
    this.#state?.program.dispose();
    this.#isOutdated = false;
    return (this.#state = stateOf(program, compilation, components));
  }

  /** All of them at once, as a new program for each would be dear. */
  #loadWithComponents(): Pick<State, "program" | "components"> {
    const { tsconfig, format } = this.#settings;
    const held = this.#overlays.texts;
    const extras = [...this.#extraRoots].filter((name) => held.has(name) || isFile(name));
    const included = tsconfig === undefined ? [] : includedComponents(tsconfig);
    const components = new ComponentSet([...included, ...extras], held, this.#state?.components);
    const extraRoots = [...extras.filter((name) => !isComponent(name)), ...components.views.keys()];
    const program = this.#load({ tsconfig, format, extraRoots, overlays: new Map([...held, ...components.views]) });
    const missing = components.missingFrom(program.checker);
    if (missing.length === 0) return { program, components };
    program.dispose();
    for (const name of missing) this.#extraRoots.add(name);
    return this.#loadWithComponents();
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
    const { program, components } = this.#including(fileName);
    return (components.get(fileName) ?? program.checker.sourceFile(fileName))?.text ?? "";
  }

  /** For hosts that read a file's syntax themselves. */
  checkerOf(file: string): Checker {
    return this.#including(compilerPath(file)).program.checker;
  }

  /** Nothing for a file that has no calls. */
  changesOf(file: string): FileChanges | undefined {
    const fileName = compilerPath(file);
    return this.#including(fileName).changesOf(fileName);
  }

  /** For hosts that can only print. Empty for a file that has no warnings. */
  formattedWarningsOf(file: string): string {
    const warnings = warningsIn(this.changesOf(file));
    return warnings.length > 0 ? formatDiagnostics(compilerPath(file), this.textOf(file), warnings) : "";
  }

  /** @see refuseSetUp */
  refuseSetUp(problem: Problem): void {
    const { tsconfig } = this.#settings;
    refuseSetUp(problem, (tsconfig !== undefined && pluginEntryOf(readWrittenConfig(tsconfig))) || {});
  }

  /** The same object until the program is loaded again. */
  compilationWith(file: string): Compilation {
    return this.#including(compilerPath(file)).compilation;
  }

  dependenciesOf(file: string): string[] {
    const fileName = compilerPath(file);
    const { compilation, components } = this.#including(fileName);
    const scripts = components.get(fileName)?.views.map((view) => view.fileName) ?? [fileName];
    const all = scripts.flatMap((name) => compilation.dependenciesOf(name)).map((name) => components.sourceOf(name));
    return [...new Set(all)].filter((name) => !this.#overlays.texts.has(name) || isFile(name));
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
  javaScriptOf(file: string, held = readMarkedText(file).text, adjust?: Adjustment): MappedCode {
    const fileName = compilerPath(file);
    const text = asCompilerReads(file, held);
    this.#makeEmittable(fileName);
    this.hold(fileName, text);
    const changes = this.changesFor(fileName, text);
    let { code, map } = this.#current().program.emit(fileName, changes && (adjust?.(changes, text) ?? changes));
    // The compiler keeps to ES modules in an .mts file or a "type": "module" package, whatever the options say.
    if (this.#settings.format === "commonjs" && hasModuleSyntax(code)) {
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
