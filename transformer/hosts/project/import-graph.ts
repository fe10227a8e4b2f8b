import type { Checker } from "../../checker/checker.js";
import { mentionsSupplied } from "../../model/supplied.js";
import { isErased } from "./erased-imports.js";
import { hasModuleSyntax } from "./lexed-modules.js";
import { isInPackage } from "./paths.js";

const AUGMENTATION = /\bdeclare\s+(global|module)\b/;

const isGlobal = (text: string) => !hasModuleSyntax(text) || AUGMENTATION.test(text);

/** Whether a file with this text may change the generated code of files that are any number of imports away, or none. */
export const reachesFar = (text: string): boolean => isGlobal(text) || mentionsSupplied(text);

function reach(starts: Iterable<string>, next: (fileName: string) => readonly string[]): Set<string> {
  const reached = new Set(starts);
  for (const fileName of reached) for (const other of next(fileName)) reached.add(other);
  return reached;
}

/** Which of a project's files can affect which. It stops at the edge of an installed package. */
export class ImportGraph {
  readonly #checker: Checker;
  readonly #known: Map<string, readonly string[]>;
  #matches = new Map<string, string[]>();

  /** `known` holds the imports of files that have not changed, and is filled in as more are looked up. */
  constructor(checker: Checker, known: Map<string, readonly string[]>) {
    this.#checker = checker;
    this.#known = known;
  }

  importsOf(fileName: string): readonly string[] {
    let imports = this.#known.get(fileName);
    if (!imports) {
      const file = isInPackage(fileName) ? undefined : this.#checker.sourceFile(fileName);
      imports = file ? this.#checker.importsOf(file).map((imported) => imported.fileName) : [];
      // A program may do without a file that a later one holds.
      if (file) this.#known.set(fileName, imports);
    }
    return imports;
  }

  #filesWhere(label: string, test: (text: string) => boolean): string[] {
    const files =
      this.#matches.get(label) ??
      this.#checker.fileNames().filter((name) => !isInPackage(name) && test(this.#checker.textOf(name)));
    this.#matches.set(label, files);
    return files;
  }

  /** Files that can change a type without being imported. */
  globalFiles(): string[] {
    return this.#filesWhere("global", isGlobal).filter((name) => !name.endsWith(".json"));
  }

  /** Files that may declare a function whose calls are compiled. */
  genericFunctionFiles(): string[] {
    return this.#filesWhere("generic", mentionsSupplied);
  }

  /** Those two kinds together, of installed packages too. */
  farReachingFiles(): string[] {
    return this.#checker
      .fileNames()
      .filter((name) => !name.endsWith(".json") && reachesFar(this.#checker.textOf(name)));
  }

  closureOf(fileNames: Iterable<string>): Set<string> {
    return reach(fileNames, (fileName) => this.importsOf(fileName));
  }

  /** As `closureOf`, without the imports that give only types. */
  loadedBy(fileNames: Iterable<string>): Set<string> {
    return reach(fileNames, (fileName) => {
      const file = isInPackage(fileName) ? undefined : this.#checker.sourceFile(fileName);
      if (!file || file.isDeclarationFile) return [];
      return this.#checker.importsOf(file).flatMap((it) => (isErased(this.#checker, file, it) ? [] : it.fileName));
    });
  }

  /** `changed`, and those in the closure of `roots` that import one of them at any distance. */
  affectedBy(changed: Iterable<string>, roots: Iterable<string>): Set<string> {
    const importers = new Map<string, string[]>();
    for (const importer of this.closureOf(roots)) {
      for (const imported of this.importsOf(importer)) {
        if (importers.get(imported)?.push(importer) === undefined) importers.set(imported, [importer]);
      }
    }
    return reach(changed, (fileName) => importers.get(fileName) ?? []);
  }
}
