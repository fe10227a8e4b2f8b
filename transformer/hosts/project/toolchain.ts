import type { FileChanges } from "../../changes.js";
import type { Checker } from "../../checker/checker.js";
import type { MappedCode } from "../source-maps.js";

/** `bundled` is an ES module whose JSX and target stay as the tsconfig has them, since a bundler takes it further. */
export type ModuleFormat = "commonjs" | "module" | "bundled";

export interface ConfigContents {
  readonly fileNames: readonly string[];
  /** The tsconfig files of the referenced projects. */
  readonly references: readonly string[];
  readonly hasErrors: boolean;
}

export interface ProgramRequest {
  /** Without one, strict defaults apply. */
  readonly tsconfig: string | undefined;
  /** Files that the host asked for and the tsconfig does not include. */
  readonly extraRoots: readonly string[];
  /** Text to use in place of what is on disk. */
  readonly overlays: ReadonlyMap<string, string>;
  /** For hosts that want JavaScript: the format that `emit` writes. */
  readonly format: ModuleFormat | undefined;
}

export interface LoadedProgram {
  readonly checker: Checker;
  /** JavaScript that can run as it is, with a map to the original text. */
  emit(fileName: string, changes: FileChanges | undefined): MappedCode;
  dispose(): void;
}

/** What the hosts ask of the user's TypeScript, whichever it is. */
export interface Toolchain {
  readConfig(tsconfig: string): ConfigContents;
  /** Each call of the returned function reads the files afresh, and parses only those that changed. */
  programLoader(): (request: ProgramRequest) => LoadedProgram;
  toCommonJs(javaScript: string): MappedCode;
  close(): void;
}
