import { dirname, relative } from "node:path";
import type { FileChanges } from "../../changes.js";
import { joinFileName, specifierFrom } from "../../checker/file-names.js";
import { RUNTIME_SPECIFIER } from "../../emit/code/print.js";
import { compilerPath, findUp, isInPackage } from "../project/paths.js";
import type { Project } from "../project/project.js";
import { isInImportCycle } from "./import-cycles.js";
import { fileNameOf } from "./modules.js";
import { split, type Split } from "./split.js";

/** Where a bundler has the shared modules of one package. */
export interface Home {
  /** Their imports are resolved as if they were this file. */
  readonly importer: string;
  /** How the file `from` imports one of them. */
  specifierOf(hash: string, from: string): string;
  /** Whether the bundler takes an import of the calling file to mean the same from here. Not all can be asked. */
  agreesOn?(specifier: string): boolean;
}

const ES_SOURCE = /\.(m?ts|tsx)$/;
const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;

/** The package.json of the files that may share with this one. Nothing for a file that shares with none. */
export function manifestOf(fileName: string): string | undefined {
  const isEligible = ES_SOURCE.test(fileName) && !isInPackage(compilerPath(fileName));
  return isEligible ? findUp(dirname(fileName), "package.json") : undefined;
}

/** For modules that are on no disk, and count as being beside `manifest`. */
export function virtualHome(manifest: string): Home {
  const specifierOf = (hash: string, from: string) =>
    specifierFrom(from, joinFileName(dirname(manifest), fileNameOf(hash)));
  return { importer: manifest, specifierOf };
}

/** What the compile step has a file import. */
export function addedSpecifiers({ imports }: FileChanges): string[] {
  return imports.flatMap(({ namespace }) => namespace?.specifier ?? []);
}

const targetOf = (specifier: string, fileName: string) =>
  specifier.startsWith(".") ? joinFileName(dirname(fileName), specifier) : undefined;

/** The same import, written in another file. */
export function rebased(specifier: string, fileName: string, other: string): string {
  const target = targetOf(specifier, compilerPath(fileName));
  return target === undefined ? specifier : specifierFrom(other, target);
}

/** Splits a file's changes. `root` is the bundler's, and keeps the machine's own paths out of the modules' names. */
export function share(project: Project, file: string, changes: FileChanges, home: Home, root: string): Split {
  const fileName = compilerPath(file);
  const installed = (name: string, from: string) => findUp(dirname(from), `node_modules/${name}`);
  const isSameInstall = (name: string) => installed(name, fileName) === installed(name, home.importer);
  if (!isSameInstall("typemold")) return { changes, modules: [] };
  const added = addedSpecifiers(changes).flatMap((specifier) => targetOf(specifier, fileName) ?? []);
  let isInCycle: boolean | undefined;

  function translate(specifier: string): string | undefined {
    if (home.agreesOn?.(specifier) === false) return undefined;
    if (specifier === RUNTIME_SPECIFIER) return specifier;
    // What needs the user's modules is imported after them, which in a cycle may be later than its first call.
    isInCycle ??= isInImportCycle(project, fileName, added);
    if (isInCycle) return undefined;
    if (specifier.startsWith(".")) {
      return ES_SOURCE.test(specifier) ? rebased(specifier, fileName, home.importer) : undefined;
    }
    // The name of no installed package may be an alias, which means what it does only where it is written.
    const name = PACKAGE_NAME.exec(specifier)?.[0] ?? "";
    return name !== "" && installed(name, fileName) !== undefined && isSameInstall(name) ? specifier : undefined;
  }

  return split(changes, {
    packageName: relative(root, dirname(home.importer)).replaceAll("\\", "/"),
    fromCaller: (hash) => home.specifierOf(hash, fileName),
    fromShared: (hash) => home.specifierOf(hash, home.importer),
    translate,
  });
}
