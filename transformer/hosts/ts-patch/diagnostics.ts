import type TS from "typescript";
import type { FileChanges } from "../../changes.js";

export function classicDiagnostics(ts: typeof TS, file: TS.SourceFile, changes: FileChanges | undefined) {
  return (changes?.diagnostics ?? []).map(({ span, code, message }): TS.Diagnostic => ({
    file,
    start: span.start,
    length: span.end - span.start,
    category: ts.DiagnosticCategory.Error,
    code,
    messageText: message,
  }));
}
