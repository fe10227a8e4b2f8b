import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Installation } from "../project/load-typescript.js";
import { readWrittenConfig } from "../project/tsconfig.js";
import type { BuildSettings } from "./builder.js";
import { collectingRarely, giveWay } from "./native-tuning.js";
import { isPretty } from "./report.js";

export interface TscResult {
  readonly exitCode: number;
  /** Without the summary, which would not count typemold's errors. */
  readonly report: string;
}

/** The binary itself where it can be found, as the script that starts it costs a second Node process. */
function tscCommand({ directory }: Installation): [string, ...string[]] {
  const manifest = join(directory, "package.json");
  try {
    const platform = createRequire(manifest).resolve(
      `@typescript/typescript-${process.platform}-${process.arch}/package.json`,
    );
    const binary = join(platform, "../lib", process.platform === "win32" ? "tsc.exe" : "tsc");
    if (existsSync(binary)) return [binary];
  } catch {
    // The script knows of other layouts.
  }
  return [process.execPath, join(directory, "bin/tsc")];
}

/** Starts at once, and runs on while this thread is busy. */
export function runTsc(
  installation: Installation,
  { tsconfig, flags }: BuildSettings,
  added: readonly string[],
): Promise<TscResult> {
  const [command, ...leading] = tscCommand(installation);
  const args = [...leading, "--project", tsconfig, ...flags, ...added];
  const child = collectingRarely("tsc", () =>
    spawn(command, args, { stdio: ["ignore", "pipe", "inherit"], windowsHide: true }),
  );
  if (child.pid !== undefined) giveWay(child.pid);
  const stop = () => child.kill();
  process.once("exit", stop);
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (chunk: string) => (output += chunk));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      process.off("exit", stop);
      resolve({ exitCode: code ?? 1, report: output.replace(/\r?\nFound \d+ errors?\b[^]*$/, "") });
    });
  });
}

/** Runs `tsc` before the compiler has read the options, if none is written that decides when or how to run it. */
export function runTscAhead(installation: Installation, settings: BuildSettings): Promise<TscResult> | undefined {
  const { tsconfig, flags, watch, checkOnly } = settings;
  if (watch || checkOnly) return undefined;
  const { compilerOptions, isComplete, hasReferences } = readWrittenConfig(tsconfig);
  // `@file` stands for the flags in that file.
  const decides = (option: string) => /^@|^-*(noEmitOnError|pretty)$/i.test(option);
  if (!isComplete || hasReferences || [...Object.keys(compilerOptions), ...flags].some(decides)) return undefined;
  return runTsc(installation, settings, ["--pretty", String(isPretty())]);
}
