import type { Checker, Import } from "../../checker/checker.js";
import type { SourceFile } from "../../checker/syntax.js";
import { isTypeOnly } from "../../read/references/imports.js";
import { writtenImportsOf } from "./written-imports.js";

/** Whether a file names a module only in `import type` and `export type`, which no output keeps. */
export function isErased(checker: Checker, file: SourceFile, { specifier }: Import): boolean {
  const statements = [...file.statements].filter((it) => it.moduleSpecifier?.text === specifier);
  if (statements.length === 0 || !statements.every((it) => isTypeOnly(checker, it.importClause ?? it))) return false;
  return writtenImportsOf(file.text)?.possible.some((it) => it.isCall && it.specifier === specifier) === false;
}
