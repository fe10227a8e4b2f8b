import { posix } from "node:path";
import { canBeAccepted, type Problem } from "../../catalogue/problem.js";
import type { Checker, Name } from "../../checker/checker.js";
import { joinFileName, specifierFrom } from "../../checker/file-names.js";
import { fileNameOf, memoizeFor } from "../../checker/shared.js";
import { ancestors, type Node, type SourceFile } from "../../checker/syntax.js";
import type { Reference } from "../../model/shapes.js";
import type { Reader } from "../reader.js";
import { importProblem, isInstalledFor, isPrivateTo, siblingAround, type LinkedPackage } from "./installed-packages.js";
import { classMadeBy, holdsMaker } from "./makers.js";
import { entryPointsOf, isSourceOnly } from "./package-entries.js";

type Imported = Extract<Reference, { kind: "import" }>;
type Export = Pick<Imported, "path" | "isAssigned">;

const isRelative = (specifier: string) => /^\.\.?(\/|$)/.test(specifier);

export interface FoundImport {
  /** Nothing if the calling file could not load it. */
  readonly imported: Imported | undefined;
  readonly problem?: Problem | undefined;
}

/** A module that may export the value, and the file in which `specifier` is known to mean that module. */
interface Candidate {
  readonly module: Name | undefined;
  readonly specifier: string;
  readonly importer: SourceFile;
}

/**
 * The import that gives the value of a top-level declaration, or nothing if no module exports it. `ambientName` is the
 * name of a `declare module` around it.
 */
export function findImport(reader: Reader, declaration: Node, ambientName: Node | undefined): FoundImport | undefined {
  const { checker } = reader;
  const caller = reader.call.getSourceFile();
  const label = declaration.name?.text ?? "a default export";
  let best: FoundImport | undefined;
  for (const { module, specifier, importer } of candidatesFor(reader, declaration.getSourceFile(), ambientName)) {
    // Once a package has exported the value, a path into that package's files is no way around it.
    const exported = module && !(best && isRelative(specifier)) && findExport(checker, module, declaration);
    if (!exported) continue;
    const source = checker.declarationsOf(module)[0]?.getSourceFile();
    const isCommonJs = source !== undefined && !ambientName && !checker.needsExtensions(source);
    const needsInterop = isCommonJs && !exported.isAssigned && checker.needsExtensions(caller);
    const isAnchored = reader.file.importsName === "anchored" && isRelative(specifier);
    const named = isAnchored ? joinFileName(posix.dirname(caller.fileName), specifier) : specifier;
    const imported: Imported = { kind: "import", specifier: named, ...exported, ...(needsInterop && { needsInterop }) };
    const problem = importProblem(label, specifier, importer.fileName, caller.fileName);
    if (!problem) return { imported };
    if (!canBeAccepted(problem)) best ??= { imported: undefined, problem };
    else if (!best?.imported) best = { imported, problem };
  }
  return best;
}

/** The best first. */
function* candidatesFor(reader: Reader, file: SourceFile, ambientName: Node | undefined): Generator<Candidate> {
  const { checker } = reader;
  const caller = reader.call.getSourceFile();
  if (ambientName)
    return yield { module: checker.namesAt([ambientName])[0], specifier: ambientName.text ?? "", importer: file };
  // A `paths` alias means nothing at run time, so the project's own files are always named by a relative path.
  const direct = () => ({
    module: checker.moduleOf(file),
    specifier: relativeSpecifier(reader, caller, file.fileName),
    importer: caller,
  });
  const sibling = siblingOf(reader, file);
  if (!sibling && isOwnSource(checker, file)) return yield direct();

  // A package decides which of its files may be imported. So use a specifier that is known to work, the nearest first.
  const importers = new Set([caller]);
  /** The user's own import leads into the sibling by a path, so that is how the program is deployed. */
  let isReachedByPath = false;
  for (const importer of importers) {
    for (const { specifier, module, fileName } of checker.importsOf(importer)) {
      const target = checker.sourceFile(fileName);
      const entered = target && siblingOf(reader, target);
      const isByName = entered !== undefined && `${specifier}/`.startsWith(`${entered.name}/`);
      isReachedByPath ||= entered !== undefined && entered.root === sibling?.root && !isByName;
      if (target && !isByName && isOwnSource(checker, target)) importers.add(target);
      else if (isPrivateTo(specifier, importer.fileName, caller.fileName)) continue;
      else if (target && (!isRelative(specifier) || !importer.isDeclarationFile))
        yield { module, specifier: rebase(specifier, importer, caller), importer };
    }
  }
  if (isReachedByPath && isOwnSource(checker, file)) return yield direct();
  yield* importsOfPackages(checker, importers);
  if (!file.fileName.includes("/node_modules/") && (!sibling || isReachedByPath)) return yield direct();
  yield* entryPointsAround(checker, file, sibling);
  // A bundler takes in the sources of a package that has nothing else, so no path is left for deployment to break.
  if (sibling && reader.file.importsName === "source" && isSourceOnly(sibling.root)) yield direct();
}

const isOwnSource = (checker: Checker, file: SourceFile) =>
  !file.isDeclarationFile && checker.originOf(file) === "project";

const siblings = memoizeFor((_, __: undefined) => new Map<string, LinkedPackage | undefined>());

/** The other package of the workspace that a file is in. No relative path leads there once the program is deployed. */
export function siblingOf({ checker, call }: Reader, file: SourceFile): LinkedPackage | undefined {
  const caller = fileNameOf(call);
  const known = siblings(checker, undefined);
  const key = `${posix.dirname(file.fileName)}\n${posix.dirname(caller)}`;
  if (!known.has(key)) {
    const sibling = siblingAround(file.fileName, caller);
    // One that only a `paths` alias leads to is compiled as a part of this project.
    known.set(
      key,
      sibling && (!isOwnSource(checker, file) || isInstalledFor(caller, sibling.name)) ? sibling : undefined,
    );
  }
  return known.get(key);
}

/** For a class that its package exports only from a subpath, which no file of the program imports by that name. */
function* entryPointsAround(checker: Checker, file: SourceFile, sibling?: LinkedPackage): Generator<Candidate> {
  // `exports` names `dist/user.js`, where the program may hold `src/user.ts` by a project reference.
  const sources = sibling && !isSourceOnly(sibling.root) ? checker.referencedSources?.() : undefined;
  const [built = file.fileName] = [...(sources ?? [])].find(([, source]) => source === file.fileName) ?? [];
  for (const { specifier, fileName } of entryPointsOf(built, sibling)) {
    const entry = checker.sourceFile(sources?.get(fileName) ?? fileName);
    if (entry) yield { module: checker.moduleOf(entry), specifier, importer: entry };
  }
}

/** For a class of a package that only other packages import. */
function* importsOfPackages(checker: Checker, sources: ReadonlySet<SourceFile>): Generator<Candidate> {
  const files = new Set(sources);
  for (const importer of files) {
    for (const { specifier, module, fileName } of checker.importsOf(importer)) {
      const isBare = !isRelative(specifier) && !specifier.startsWith("#");
      if (isBare && !sources.has(importer)) yield { module, specifier, importer };
      const target = checker.sourceFile(fileName);
      if (target) files.add(target);
    }
  }
}

function findExport(checker: Checker, module: Name, declaration: Node, depth = 0): Export | undefined {
  const assigned = checker.assignedExportOf(module);
  if (assigned && isValueOf(checker, assigned, declaration)) return { path: [], isAssigned: true };
  const ownName = declaration.name?.text;
  const exports = [...checker.exportsOf(module)].sort(
    (a, b) => Number(b.name === ownName) - Number(a.name === ownName) || (a.name < b.name ? -1 : 1),
  );
  const match = exports.find((name) => isValueOf(checker, name, declaration));
  if (match) return { path: [match.name], ...(assigned && { isAssigned: true }) };
  // `export * as models from "./models.js"`
  for (const name of depth < 2 ? exports : []) {
    const target = valueBehind(checker, name);
    const isNamespace =
      target && target !== name && checker.nameIs(target, "module") && !checker.nameIs(target, "class");
    const inner = isNamespace ? findExport(checker, target, declaration, depth + 1) : undefined;
    if (inner) return { path: [name.name, ...inner.path] };
  }
  // `Stripe.Decimal`
  if (ownName === undefined || !classMadeBy(checker, declaration)) return undefined;
  if (assigned && holdsMaker(checker, assigned, declaration)) return { path: [ownName], isAssigned: true };
  const holder = exports.find((name) => {
    const value = valueBehind(checker, name);
    return value && checker.nameIs(value, "class") && holdsMaker(checker, value, declaration);
  });
  if (holder) return { path: [holder.name, ownName], ...(assigned && { isAssigned: true }) };
  return undefined;
}

/** Follows re-exports, unless one of them passes on only the type. */
export function valueBehind(checker: Checker, exported: Name): Name | undefined {
  const seen = new Set<Name>();
  let name: Name | undefined = exported;
  while (name && checker.nameIs(name, "alias") && !seen.has(name)) {
    seen.add(name);
    if (checker.declarationsOf(name).some((it) => isTypeOnly(checker, it))) return undefined;
    name = checker.aliasTarget(name);
  }
  return name;
}

export function isTypeOnly(checker: Checker, node: Node): boolean {
  // TypeScript 7 answers `isTypeOnly` for any node, from a bit that means other things on other kinds.
  const kinds = ["ImportSpecifier", "ExportSpecifier", "ExportDeclaration", "ImportEqualsDeclaration"] as const;
  return [node, ...ancestors(node)].some((it) => {
    if (checker.is(it, "ImportClause")) return /^type(\s+(?!from\b)[\w$]|\s*[{*])/.test(it.getText());
    return kinds.some((kind) => checker.is(it, kind)) && it.isTypeOnly === true;
  });
}

function isValueOf(checker: Checker, exported: Name, declaration: Node): boolean {
  const value = valueBehind(checker, exported);
  return value !== undefined && checker.declarationsOf(value).includes(declaration);
}

function rebase(specifier: string, importer: SourceFile, caller: SourceFile): string {
  if (!isRelative(specifier) || importer === caller) return specifier;
  return specifierFrom(caller.fileName, joinFileName(posix.dirname(importer.fileName), specifier));
}

/** In the style of the file's own relative imports, which is the one that its build is known to resolve. */
function relativeSpecifier({ checker, file }: Reader, caller: SourceFile, fileName: string): string {
  const path = specifierFrom(caller.fileName, fileName);
  const [, stem = path, declares, format = "", language = ""] = /^(.*?)(\.d)?\.([cm]?)([jt]sx?)$/.exec(path) ?? [];
  if (file.importsName === "source" && !declares) return path;
  const relative = () => checker.importsOf(caller).filter(({ specifier }) => isRelative(specifier));
  const usesEnding = (ending: RegExp) => relative().some(({ specifier }) => ending.test(specifier));
  if (checker.settings.keepsTsExtensions && !declares && usesEnding(/\.[cm]?tsx?$/)) return path;
  const hasEnding =
    format !== "" || checker.needsExtensions(caller) || relative().length === 0 || usesEnding(/\.[cm]?[jt]sx?$/);
  if (!hasEnding) return stem;
  return `${stem}.${format}js${language.endsWith("x") && checker.settings.preservesJsx ? "x" : ""}`;
}
