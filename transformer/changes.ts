import type { Declaration } from "./declarations.js";

/** What the compile step asks a host to do to one file. Positions are UTF-16 offsets into the file's text. */
export interface FileChanges {
  readonly calls: readonly CallEdit[];
  /** Import statements, each on one line. They never go above a shebang or a directive. */
  readonly imports: readonly AddedImport[];
  /** Where an `import` that must come before all others goes. Nothing in a file that is written as CommonJS. */
  readonly firstImportAt?: number;
  /** For the end of the file. */
  readonly declarations: readonly Declaration[];
  /** The file's own top-level names that `declarations` refers to. */
  readonly usedNames: readonly string[];
  readonly diagnostics: readonly BuildDiagnostic[];
  /** The files that declare what the mappers were read from. Files that only pass a name on are not among them. */
  readonly readFrom: readonly string[];
  /** The plan of each class that the calls meet, in a few plain lines each. */
  readonly classPlans: readonly string[];
  /** Where the file was compiled together with others, the modules that they share. */
  readonly modules?: readonly ProgramModule[];
}

export interface ProgramModule {
  /** As it would be among the sources. */
  readonly path: string;
  readonly code: string;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An edit to one call or `new` expression. The arguments stay where they are, so calls may nest. */
export interface CallEdit {
  /** The whole expression. */
  readonly span: Span;
  /** A function name to put in place of the callee and its type arguments, which reach from `span.start` to `end`. */
  readonly callee?: { readonly name: string; readonly end: number };
  /** Expressions to add after the last argument. */
  readonly addedArguments: readonly string[];
  /** The same addition for hosts that splice text, with the commas and parentheses that it needs. */
  readonly addition?: Insertion;
  /** The top-level names in `callee` and `addedArguments`. */
  readonly names: readonly string[];
}

export interface Insertion {
  readonly position: number;
  readonly text: string;
}

export interface AddedImport extends Insertion {
  /** What the statement says, if it is `import * as name from "specifier"`. */
  readonly namespace?: { readonly name: string; readonly specifier: string };
}

export interface BuildDiagnostic {
  readonly fileName: string;
  readonly span: Span;
  /** Only an error fails a build. Under `"warnings": "error"` a warning is one, and keeps its code. */
  readonly severity: "error" | "warning";
  /** Stable, and shown as the compiler shows its own: `error TS91001: …`, `warning TS92001: …`. */
  readonly code: number;
  /** The cause, the way to it and the fix. */
  readonly message: string;
}

export const errorsIn = (changes: FileChanges | undefined): BuildDiagnostic[] =>
  changes?.diagnostics.filter(({ severity }) => severity === "error") ?? [];

export const warningsIn = (changes: FileChanges | undefined): BuildDiagnostic[] =>
  changes?.diagnostics.filter(({ severity }) => severity === "warning") ?? [];
