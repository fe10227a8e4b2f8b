import type TS from "typescript";

/** Before 5.0 the compiler is one namespace, and it calls its own functions through that. */
interface Namespace {
  emitFiles(...args: unknown[]): TS.EmitResult;
}

/** ttypescript keeps what `addDiagnostic` is given and never reports it, so the build would succeed. */
export function addToNextEmit(ts: typeof TS, diagnostics: readonly TS.Diagnostic[]): void {
  const namespace = ts as unknown as Namespace;
  const { emitFiles } = namespace;
  namespace.emitFiles = (...args) => {
    namespace.emitFiles = emitFiles;
    const result = emitFiles(...args);
    return { ...result, diagnostics: [...result.diagnostics, ...diagnostics] };
  };
}
