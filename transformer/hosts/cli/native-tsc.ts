import { spawn, type ChildProcess } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { UserError } from "../errors.js";

export interface TscResult {
  readonly exitCode: number;
  /** Without the summary, which would not count typemold's errors. */
  readonly report: string;
}

/** How a process ended. */
export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

export function compilerLost(name: string, { code, signal }: Ending): UserError {
  const fate = signal ? `was killed by ${signal}` : `stopped with exit code ${code}`;
  const cause = signal === "SIGKILL" ? " The system may have run out of memory." : "";
  return new UserError(`typemold: TypeScript's ${name} ${fate}, so its work is not finished.${cause}`);
}

/** `executable` is the binary itself: the script that starts it would leave it running when killed. */
export function runTsc(
  executable: string,
  args: readonly string[],
): { child: ChildProcess; result: Promise<TscResult> } {
  const child = spawn(executable, args, { stdio: ["ignore", "pipe", "inherit"], windowsHide: true });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (chunk: string) => (output += chunk));
  const result = new Promise<TscResult>((resolve, reject) => {
    child.on("error", ({ message }) => reject(new UserError(`typemold: TypeScript's tsc cannot be run: ${message}`)));
    child.on("close", (code, signal) => {
      // A crash has the same exit code as errors in the project, but no diagnostics.
      const hasDiagnostics = / TS\d+:/.test(stripVTControlCharacters(output));
      if (code === null || (code !== 0 && !hasDiagnostics)) reject(compilerLost("tsc", { code, signal }));
      else resolve({ exitCode: code, report: output.replace(/\r?\nFound \d+ errors?\b[^]*$/, "") });
    });
  });
  return { child, result };
}
