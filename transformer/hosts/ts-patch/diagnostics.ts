import type TS from "typescript";
import type { FileChanges } from "../../changes.js";

export function classicDiagnostics(ts: typeof TS, file: TS.SourceFile, changes: FileChanges | undefined) {
  return (changes?.diagnostics ?? []).map(({ span, severity, code, message }): TS.Diagnostic => ({
    file,
    start: span.start,
    length: span.end - span.start,
    category: severity === "error" ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
    code,
    messageText: message,
  }));
}
