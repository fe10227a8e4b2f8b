import type { Checker } from "../../checker/checker.js";
import type { Node, SourceFile } from "../../checker/syntax.js";
import type { ImportForm } from "../../model/calls.js";
import { isPlatformDeclaration } from "../intrinsics.js";
import { isTypeOnly } from "../references/imports.js";

/** What added code must know of the file that it joins. */
export interface Layout {
  /** Below any shebang and directives, and above all else. */
  readonly top: number;
  readonly importForm: ImportForm;
  /** Every word in the file. No added name may be one of them. */
  readonly words: ReadonlySet<string>;
  /** Where an import of a module goes: after the file's own, so that modules load in the order that the user chose. */
  positionOfImport(specifier: string): number;
  /** Whether the file has something of its own by the name of this global. */
  shadows(global: string): boolean;
}

function importFormOf(checker: Checker, file: SourceFile, importsName: "output" | "source"): ImportForm {
  const { statements, text, fileName } = file;
  // An `import` would make a module of a script, and the compiler would leave it as it is.
  if (/\brequire\s*\(/.test(text) && !checker.moduleOf(file)) return "require";
  if (importsName === "output" && /\.c?tsx?$/.test(fileName) && checker.lacksImportHelper(file)) return "importEquals";
  const isCommonJs = (it: Node) =>
    checker.is(it, "ImportEqualsDeclaration") || (checker.is(it, "ExportAssignment") && it.isExportEquals);
  const isEsValue = (it: Node) =>
    (checker.is(it, "ImportDeclaration") || checker.is(it, "ExportDeclaration")) &&
    !isTypeOnly(checker, it.importClause ?? it);
  // Such a file may be one where no other form is allowed.
  return statements.some(isCommonJs) && !statements.some(isEsValue) ? "importEquals" : "namespace";
}

export function readLayout(checker: Checker, file: SourceFile, importsName: "output" | "source"): Layout {
  const isDirective = (it: Node) => checker.is(it, "ExpressionStatement") && checker.is(it.expression, "StringLiteral");
  const isImport = (it: Node) => checker.is(it, "ImportDeclaration") || checker.is(it, "ImportEqualsDeclaration");
  const isErased = (it: Node) => checker.is(it, "InterfaceDeclaration") || checker.is(it, "TypeAliasDeclaration");
  const statements = [...file.statements];
  const body = statements.slice(statements.findIndex((it) => !isDirective(it)));
  const firstCode = body.findIndex((it) => !isImport(it) && !isErased(it) && !checker.is(it, "ExportDeclaration"));
  const imports = body.slice(0, firstCode < 0 ? undefined : firstCode).filter(isImport);
  const top = body[0]?.getStart() ?? file.end;
  const words = new Set(file.text.match(/[\w$]+/g));

  return {
    top,
    importForm: importFormOf(checker, file, importsName),
    words,
    positionOfImport(specifier) {
      const own = imports.find(
        (it) => it.moduleSpecifier?.text === specifier && !isTypeOnly(checker, it.importClause ?? it),
      );
      return (own ?? imports.at(-1))?.end ?? top;
    },
    shadows(global) {
      if (!words.has(global)) return false;
      const symbol = checker.lookUp(global, body[0] ?? file);
      const isImported = statements.some((it) => isImport(it) && new RegExp(`\\b${global}\\b`).test(it.getText()));
      return (
        isImported ||
        (symbol !== undefined && !checker.declarationsOf(symbol).some((it) => isPlatformDeclaration(checker, it)))
      );
    },
  };
}
