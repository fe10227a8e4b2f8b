import type { Compilation } from "../project/compilation.js";
import type { ConfigContents } from "../project/toolchain.js";

/** As `tsc` has them. */
export const EXIT = { success: 0, errorsAndNoOutput: 1, errorsAndOutput: 2 } as const;

export interface BuildSettings {
  readonly tsconfig: string;
  /** Options for the compiler, as on its own command line. */
  readonly flags: readonly string[];
  readonly checkOnly: boolean;
  readonly watch: boolean;
}

export interface Outcome {
  readonly exitCode: number;
  /** The diagnostics, formatted. */
  readonly report: string;
  readonly isPretty: boolean;
  readonly compilation: Compilation;
}

/** Builds one project, as often as asked. */
export type Builder = () => Outcome | Promise<Outcome>;

/** What the command line needs of the user's TypeScript, whichever it is. */
export interface BuildTools {
  readConfig(tsconfig: string): ConfigContents;
  builderFor(settings: BuildSettings): Builder;
}

export const FILES_ON_COMMAND_LINE =
  'typemold builds a project, not single files. List them under "files" in a tsconfig, and name that with -p.';
