import type TS from "typescript";
import type { FileChanges } from "../../changes.js";

export function classicDiagnostics(
  ts: typeof TS,
  file: TS.SourceFile,
  changes: Pick<FileChanges, "diagnostics"> | undefined,
) {
  return (changes?.diagnostics ?? []).map(({ span, severity, code, message }): TS.Diagnostic => ({
    file,
    start: span.start,
    length: span.end - span.start,
    category: severity === "error" ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
    code,
    messageText: message,
  }));
}

/**
 * Prints the warnings of some files as `tsc` would, and gives their errors. The compiler must not be told of a warning,
 * as it fails on a diagnostic of any category.
 */
export function errorsAfterWarning(
  ts: typeof TS,
  program: TS.Program,
  changesOf: (file: TS.SourceFile) => FileChanges | undefined,
): TS.Diagnostic[] {
  const all = program.getSourceFiles().flatMap((file) => classicDiagnostics(ts, file, changesOf(file)));
  const warnings = all.filter(({ category }) => category === ts.DiagnosticCategory.Warning);
  const { pretty = ts.sys.writeOutputIsTTY?.() && !process.env.NO_COLOR } = program.getCompilerOptions();
  const host: TS.FormatDiagnosticsHost = {
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getCanonicalFileName: (fileName) => fileName,
    getNewLine: () => ts.sys.newLine,
  };
  for (const warning of warnings) {
    ts.sys.write(
      pretty
        ? ts.formatDiagnosticsWithColorAndContext([warning], host) + ts.sys.newLine
        : ts.formatDiagnostic(warning, host),
    );
  }
  return all.filter(({ category }) => category === ts.DiagnosticCategory.Error);
}
