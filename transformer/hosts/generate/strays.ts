import { posix } from "node:path";
import type { Problem } from "../../catalogue/problem.js";
import { problems } from "../../catalogue/problems.js";
import type { BuildDiagnostic } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import { walk, type Node } from "../../checker/syntax.js";
import { isTypeOnly } from "../../read/references/imports.js";
import { diagnosticAt, findingsToShow } from "../../warnings/findings.js";
import { readWarningSettings } from "../../warnings/settings.js";
import type { Project } from "../project/project.js";
import { pluginEntryOf, readWrittenConfig } from "../project/tsconfig.js";
import { outputOf } from "./names.js";
import { moldImportsOf } from "./specifiers.js";
import { nodeOfCall } from "./typed-calls.js";

function takesOnlyTypes(checker: Checker, importer: Node): boolean {
  if (checker.is(importer.parent, "ImportType") || isTypeOnly(checker, importer.importClause ?? importer)) return true;
  const names: Node[] = [];
  walk(importer, (node) => void (checker.is(node, "Identifier") && names.push(node)));
  return names.length > 0 && names.every((name) => isTypeOnly(checker, name));
}

/** The ways in which a file that is no mold file would run a call that was not compiled. */
export function straysIn(project: Project, fileName: string): BuildDiagnostic[] {
  const calls = project.changesOf(fileName)?.calls ?? [];
  const checker = project.checkerOf(fileName);
  const mayImportMold = checker.textOf(fileName).includes(".mold");
  const file = calls.length > 0 || mayImportMold ? checker.sourceFile(fileName) : undefined;
  if (!file) return [];

  const imports = moldImportsOf(checker, file).filter(({ literal }) => !takesOnlyTypes(checker, literal.parent));
  const strays: [Node, Problem][] = [
    ...imports.map(({ literal, mold }): [Node, Problem] => {
      const name = posix.basename(mold);
      return [literal, problems.moldIsImported(name, outputOf(name))];
    }),
    ...calls.map((call): [Node, Problem] => [nodeOfCall(checker, file, call), problems.callOutsideMold()]),
  ];
  const [tsconfig] = project.compilationWith(fileName).configFiles;
  const settings = readWarningSettings((tsconfig !== undefined && pluginEntryOf(readWrittenConfig(tsconfig))) || {});
  return strays.flatMap(([node, problem]) =>
    findingsToShow(node, [{ problem, typePath: undefined }], settings).map((it) => diagnosticAt(node, it, settings)),
  );
}
