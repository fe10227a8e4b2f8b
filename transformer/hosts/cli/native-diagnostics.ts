import type * as Sync from "typescript-7/sync";
import type { BuildDiagnostic } from "../../changes.js";
import { LINE_BREAK, positionAt } from "../errors.js";

/** The compiler shows the first two lines of a longer span, and the last two. */
const LONGEST_EXCERPT = 4;

const CATEGORIES = { warning: 0, error: 1 } as const;

export function nativeDiagnostic(diagnostic: BuildDiagnostic, text: string): Sync.Diagnostic {
  const { fileName, span, severity, code, message } = diagnostic;
  const [startPosition, endPosition] = [positionAt(text, span.start), positionAt(text, span.end)];
  const lines = text
    .split(LINE_BREAK)
    .map((content, line) => ({ line, text: content }))
    .slice(startPosition.line, endPosition.line + 1);
  return {
    fileName: fileName as Sync.Diagnostic["fileName"],
    pos: span.start,
    end: span.end,
    startPosition,
    endPosition,
    sourceLines: lines.length > LONGEST_EXCERPT ? [...lines.slice(0, 2), ...lines.slice(-2)] : lines,
    code,
    category: CATEGORIES[severity],
    text: message,
  };
}

/** In the stages of `tsc --noEmit`, each of which runs only if those before it found nothing. */
export function compilerDiagnostics(program: Sync.Program): Sync.Diagnostic[] {
  const { declaration, composite } = program.getCompilerOptions();
  const found = [...program.getSyntacticDiagnostics()];
  if (found.length === 0) found.push(...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics());
  if (found.length === 0) found.push(...program.getSemanticDiagnostics(), ...program.getGlobalDiagnostics());
  if (found.length === 0 && (declaration || composite)) found.push(...program.getDeclarationDiagnostics());
  return found;
}
