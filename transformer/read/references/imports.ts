import { posix } from "node:path";
import type { Checker, Name } from "../../compiler/checker.js";
import { ancestors, type Node, type SourceFile } from "../../compiler/syntax.js";
import type { Reference } from "../../model/shapes.js";
import { entryPointsOf } from "./package-entries.js";
import type { Reader } from "../reader.js";

type Imported = Extract<Reference, { kind: "import" }>;
type Export = Pick<Imported, "path" | "isAssigned">;

const isRelative = (specifier: string) => /^\.\.?(\/|$)/.test(specifier);

/** The import that gives the value of a top-level declaration. `ambientName` is the name of a `declare module` around it. */
export function findImport(reader: Reader, declaration: Node, ambientName: Node | undefined): Imported | undefined {
  const { checker } = reader;
  const caller = reader.call.getSourceFile();
  const file = declaration.getSourceFile();
  const through = (module: Name | undefined, specifier: string): Imported | undefined => {
    const exported = module && findExport(checker, module, declaration);
    if (!exported) return undefined;
    const source = checker.declarationsOf(module)[0]?.getSourceFile();
    const isCommonJs = source !== undefined && !ambientName && !checker.needsExtensions(source);
    const needsInterop = isCommonJs && !exported.isAssigned && checker.needsExtensions(caller);
    return { kind: "import", specifier, ...exported, ...(needsInterop && { needsInterop }) };
  };
  if (ambientName) return through(checker.namesAt([ambientName])[0], ambientName.text ?? "");
  // A `paths` alias means nothing at run time, so the project's own files are always named by a relative path.
  const direct = () => through(checker.moduleOf(file), relativeSpecifier(reader, caller, file.fileName));
  if (!file.isDeclarationFile && checker.originOf(file) === "project") return direct();

  // A package decides which of its files may be imported. So use a specifier that is known to work, the nearest first.
  const importers = new Set([caller]);
  for (const importer of importers) {
    for (const { specifier, module, fileName } of checker.importsOf(importer)) {
      const target = checker.sourceFile(fileName);
      if (target && !target.isDeclarationFile && checker.originOf(target) === "project") importers.add(target);
      else if (target && (!isRelative(specifier) || !importer.isDeclarationFile)) {
        const found = through(module, rebase(specifier, importer, caller));
        if (found) return found;
      }
    }
  }
  return (
    findInPackages(reader, importers, through) ??
    (file.fileName.includes("/node_modules/") ? findInEntryPoints(reader, file, through) : direct())
  );
}

/** For a class that its package exports only from a subpath, which no file of the program imports by that name. */
function findInEntryPoints(
  { checker }: Reader,
  file: SourceFile,
  through: (module: Name | undefined, specifier: string) => Imported | undefined,
): Imported | undefined {
  for (const { specifier, fileName } of entryPointsOf(file.fileName)) {
    const entry = checker.sourceFile(fileName);
    const found = entry && through(checker.moduleOf(entry), specifier);
    if (found) return found;
  }
  return undefined;
}

/** For a class of a package that only other packages import. It works if the user's project can resolve that package. */
function findInPackages(
  { checker }: Reader,
  sources: ReadonlySet<SourceFile>,
  through: (module: Name, specifier: string) => Imported | undefined,
): Imported | undefined {
  const files = new Set(sources);
  for (const file of files) {
    for (const { specifier, module, fileName } of checker.importsOf(file)) {
      const isBare = !isRelative(specifier) && !specifier.startsWith("#");
      const found = isBare && !sources.has(file) ? through(module, specifier) : undefined;
      if (found) return found;
      const target = checker.sourceFile(fileName);
      if (target) files.add(target);
    }
  }
  return undefined;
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
  return undefined;
}

/** Follows re-exports, unless one of them passes on only the type. */
function valueBehind(checker: Checker, exported: Name): Name | undefined {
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

function relativePath(from: SourceFile, target: string): string {
  // Rooted, so that a Windows drive is not taken for a folder in the working directory.
  const path = posix.relative(posix.join("/", posix.dirname(from.fileName)), posix.join("/", target));
  return isRelative(path) ? path : `./${path}`;
}

function rebase(specifier: string, importer: SourceFile, caller: SourceFile): string {
  if (!isRelative(specifier) || importer === caller) return specifier;
  return relativePath(caller, posix.join(posix.dirname(importer.fileName), specifier));
}

/** In the style of the file's own relative imports, which is the one that its build is known to resolve. */
function relativeSpecifier({ checker, file }: Reader, caller: SourceFile, fileName: string): string {
  const path = relativePath(caller, fileName);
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
