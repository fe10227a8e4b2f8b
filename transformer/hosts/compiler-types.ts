import type { SourceMap } from "./source-maps.js";

/** A build error or a warning, with its place. */
export interface CompileDiagnostic {
  readonly fileName: string;
  readonly severity: "error" | "warning";
  /** A 92xxx, error or warning, is one that a comment or `ignoreWarnings` can accept. */
  readonly code: number;
  /** The cause, the path to it, the fix, and its place in the manual. */
  readonly message: string;
  /** Starts at 1. */
  readonly line: number;
  /** Starts at 1. */
  readonly column: number;
  /** All of the above, as `tsc` would print it: `src/a.ts(3,1): error TS91001: …`. */
  readonly formatted: string;
}

/** What `compile` makes of one file. */
export interface CompileResult {
  /** Still TypeScript, or a component, with its calls compiled. A call that has an error throws when it runs. */
  readonly code: string;
  readonly map: SourceMap;
  /** The other files on disk to watch: after an edit to one, `code` may come out different. */
  readonly dependencies: string[];
  readonly diagnostics: CompileDiagnostic[];
}

/** What `createCompiler` returns. It keeps its programs between files, so make one for a whole build. */
export interface Compiler {
  /**
   * Nothing for a file that has no calls. The file need not be on disk. Other files see `text` from now on, until the
   * file is compiled with another or changes on disk.
   * @throws if TypeScript or the tsconfig cannot be loaded. A fault in a call is a diagnostic.
   */
  compile(fileName: string, text: string): CompileResult | undefined;
  /** Frees the programs, and ends the process of TypeScript 7. A later `compile` starts afresh. */
  close(): void;
}
