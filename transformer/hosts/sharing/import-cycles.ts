import type { Checker } from "../../checker/checker.js";
import { memoize } from "../../checker/shared.js";
import { isTypeOnly } from "../../read/references/imports.js";
import { isInPackage } from "../project/paths.js";
import type { Project } from "../project/project.js";

/** The files that may load while this one does. Neither `import type` nor `import()` is among them. */
function loadedBy(checker: Checker, fileName: string): string[] {
  const file = isInPackage(fileName) ? undefined : checker.sourceFile(fileName);
  if (!file) return [];
  const values = [...file.statements].filter((it) => it.moduleSpecifier && !isTypeOnly(checker, it.importClause ?? it));
  const specifiers = new Set(values.map(({ moduleSpecifier }) => moduleSpecifier?.text));
  const mayRequire = /\brequire\s*\(/.test(file.text);
  return checker.importsOf(file).flatMap((it) => (mayRequire || specifiers.has(it.specifier) ? [it.fileName] : []));
}

const graphs = new WeakMap<Checker, (fileName: string) => string[]>();

/** Whether a file's functions may be called before its imports, with those that are `added`, have all loaded. */
export function isInImportCycle(project: Project, fileName: string, added: readonly string[]): boolean {
  const checker = project.checkerOf(fileName);
  const { graph, mayHaveCalls } = project.compilationWith(fileName);
  const next = graphs.get(checker) ?? memoize((name: string) => loadedBy(checker, name));
  graphs.set(checker, next);
  const reached = new Set([...next(fileName), ...added]);
  for (const name of reached) for (const other of next(name)) reached.add(other);
  // A file with calls gains imports of classes that it knows only as types, so all that it leads to may load.
  const callers = [...reached].filter((name) => !isInPackage(name) && mayHaveCalls(name));
  return reached.has(fileName) || graph.closureOf(callers).has(fileName);
}
