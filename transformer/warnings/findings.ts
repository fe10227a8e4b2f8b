import { formatProblem, isWarning } from "../catalogue/problem.js";
import type { BuildDiagnostic } from "../changes.js";
import type { Node } from "../checker/syntax.js";
import type { Finding } from "../read/reader.js";
import { readIgnoreComments } from "./comments.js";
import type { WarningSettings } from "./settings.js";

/** Without the warnings that are turned off at `node`, and with the faults in how they were turned off. */
export function findingsToShow(node: Node, findings: readonly Finding[], settings: WarningSettings): Finding[] {
  const comments = readIgnoreComments(node);
  return [
    ...settings.problems.map((problem) => ({ problem, typePath: "the plugin entry in tsconfig.json" })),
    ...comments.problems.map((problem) => ({ problem, typePath: undefined })),
    ...findings.filter(({ problem: { code } }) => !settings.ignored.has(code) && !comments.codes.includes(code)),
  ];
}

export function diagnosticAt(node: Node, { problem, typePath }: Finding, settings: WarningSettings): BuildDiagnostic {
  return {
    fileName: node.getSourceFile().fileName,
    span: { start: node.getStart(), end: node.end },
    severity: isWarning(problem) && !settings.areErrors ? "warning" : "error",
    code: problem.code,
    message: formatProblem(problem, typePath),
  };
}
