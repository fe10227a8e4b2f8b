import { formatProblem, type Problem } from "../catalogue/problem.js";
import type { BuildDiagnostic } from "../changes.js";
import { readWarningSettings } from "../warnings/settings.js";
import type { CompileDiagnostic } from "./compiler-types.js";
import { shownPath } from "./project/paths.js";
import type { PluginEntry } from "./project/tsconfig.js";

/** A fault in the user's project or set-up. Its message says all, so it has no stack to distract from that. */
export class UserError extends Error {
  constructor(message: string) {
    super(message);
    this.stack = message;
  }
}

/** Both start at 0. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(LINE_BREAK);
  return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
}

/** The form that Rollup, Vite and esbuild show. */
interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export function locationOf({ fileName, span }: BuildDiagnostic, text: string): Location {
  const { line, character } = positionAt(text, span.start);
  return { file: fileName, line: line + 1, column: character };
}

/**
 * A fault of the set-up belongs to no call, so only the plugin entry can accept it.
 * @throws {UserError} unless it does.
 */
export function refuseSetUp(problem: Problem, pluginEntry: PluginEntry): void {
  if (readWarningSettings(pluginEntry).ignored.has(problem.code)) return;
  throw new UserError(`error TS${problem.code}: ${formatProblem(problem, undefined)}`);
}

const printed = new Set<string>();

/** For hosts that have no channel for warnings, and may ask for one file many times. */
export function printOnce(warnings: string): void {
  if (warnings !== "" && !printed.has(warnings)) process.stderr.write(`${warnings}\n`);
  printed.add(warnings);
}

/** One line each, worded as the compiler words its own: `src/a.ts(3,1): error TS91001: …`. */
export function formatDiagnostics(fileName: string, text: string, diagnostics: readonly BuildDiagnostic[]): string {
  const lines = diagnostics.map(({ span, severity, code, message }) => {
    const { line, character } = positionAt(text, span.start);
    return `${shownPath(fileName)}(${line + 1},${character + 1}): ${severity} TS${code}: ${message}`;
  });
  return lines.join("\n");
}

export function describeDiagnostic(diagnostic: BuildDiagnostic, text: string): CompileDiagnostic {
  const { fileName, severity, code, message } = diagnostic;
  const { line, column } = locationOf(diagnostic, text);
  const formatted = formatDiagnostics(fileName, text, [diagnostic]);
  return { fileName, severity, code, message, line, column: column + 1, formatted };
}

/** All the errors of one file, for hosts that can only throw. */
export class BuildError extends UserError {
  #loc: Location;

  constructor(fileName: string, text: string, diagnostics: readonly BuildDiagnostic[]) {
    super(formatDiagnostics(fileName, text, diagnostics));
    const first = positionAt(text, diagnostics[0]?.span.start ?? 0);
    this.#loc = { file: fileName, line: first.line + 1, column: first.character };
  }

  /** Where the first one is. A getter, so that Node does not print it. */
  get loc(): Location {
    return this.#loc;
  }

  /** Astro assigns to it, and would show its own TypeError in place of the message. */
  set loc(location: Location) {
    this.#loc = location;
  }
}
