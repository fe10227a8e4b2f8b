import { posix } from "node:path";
import type { Insertion } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import { joinFileName, specifierFrom } from "../../checker/file-names.js";
import { nodesNamed, type Node, type SourceFile } from "../../checker/syntax.js";
import type { Edit } from "../edits.js";
import { isInPackage, isTypeScriptSource } from "../project/paths.js";
import { isFile } from "../project/tsconfig.js";
import { isMold, outputOf } from "./names.js";

const SPELLS_MOLD = /\.mold((?:\.[cm]?[jt]sx?)?)$/;
const isRelative = (specifier: string) => /^\.\.?(\/|$)/.test(specifier);

export interface MoldImport {
  /** The string that names the module. */
  readonly literal: Node;
  readonly mold: string;
}

function namesModule(checker: Checker, literal: Node): boolean {
  const { parent } = literal;
  if (checker.is(parent, "CallExpression")) return /^(import\b.*|require)$/.test(parent.expression?.getText() ?? "");
  return (
    parent.moduleSpecifier === literal ||
    checker.is(parent, "ModuleDeclaration") ||
    checker.is(parent.parent, "ImportType") ||
    checker.is(parent.parent, "ImportEqualsDeclaration")
  );
}

export function moldImportsOf(checker: Checker, file: SourceFile): MoldImport[] {
  const imports = checker.importsOf(file).filter(({ fileName }) => isMold(fileName) && !isInPackage(fileName));
  const molds = new Map(imports.map(({ specifier, fileName }) => [specifier, fileName]));
  return nodesNamed(file, new Set(molds.keys()))
    .filter((literal) => namesModule(checker, literal))
    .map((literal) => ({ literal, mold: molds.get(literal.text ?? "") as string }));
}

/** With the ending that the file gives its own imports of sources, as Deno takes only `.ts` and Metro no `.js`. */
export function specifierOf(checker: Checker, file: SourceFile, source: string): string {
  const path = specifierFrom(file.fileName, source);
  const own = checker.importsOf(file).filter(({ fileName }) => isTypeScriptSource(fileName) && !isInPackage(fileName));
  const uses = (ending: RegExp) => own.some(({ specifier }) => ending.test(specifier));
  if (uses(/\.[cm]?tsx?$/)) return path;
  const needsEnding = /\.[cm]ts$/.test(path) || checker.needsExtensions(file) || uses(/\.[cm]?jsx?$/);
  return needsEnding ? path.replace(/tsx?$/, "js") : path.replace(/\.tsx?$/, "");
}

/** Makes the file's own imports of mold files name their outputs. */
export function redirections(checker: Checker, file: SourceFile): Edit[] {
  return moldImportsOf(checker, file).map(({ literal, mold }) => {
    const written = literal.getText();
    const inner = written.slice(1, -1);
    const replacement = SPELLS_MOLD.test(inner)
      ? written.charAt(0) + inner.replace(SPELLS_MOLD, ".gen$1") + written.charAt(0)
      : JSON.stringify(specifierOf(checker, file, outputOf(mold)));
    return { start: literal.getStart(), end: literal.end, replacement };
  });
}

/** An import that the compile step adds, as the output needs it. */
export function adaptImport(checker: Checker, file: SourceFile, { position, text }: Insertion): Insertion {
  // The compile step goes by the file's relative imports. One that has only aliases gives it nothing to go by.
  const hasStyle = checker.importsOf(file).some(({ specifier }) => isRelative(specifier));
  const adapt = (literal: string) => {
    const specifier = JSON.parse(literal) as string;
    if (!isRelative(specifier)) return literal;
    const stem = joinFileName(posix.dirname(file.fileName), specifier).replace(/\.[jt]sx?$/, "");
    const source = [`${stem}.ts`, `${stem}.tsx`, stem.replace(/(\.[cm])js$/, "$1ts")].find(isFile);
    if (source === undefined || !isTypeScriptSource(source)) return literal;
    if (!hasStyle) return JSON.stringify(specifierOf(checker, file, outputOf(source)));
    return isMold(source) ? JSON.stringify(specifier.replace(SPELLS_MOLD, ".gen$1")) : literal;
  };
  return { position, text: text.replace(/".*"/, adapt) };
}
