import { dirname } from "node:path";
import { findTypeScript, isNative, loadClassic, type Installation } from "../project/load-typescript.js";
import type { Arguments } from "./arguments.js";
import { projectConfig } from "./arguments.js";
import type { BuildSettings, BuildTools } from "./builder.js";
import { startNative } from "./native-session.js";
import { summaryOf } from "./report.js";
import { Solution } from "./solution.js";

/** The compile step is loaded only here, so that a native compiler's processes need not wait for that. */
async function toolsFor(installation: Installation, settings: BuildSettings): Promise<BuildTools> {
  if (!isNative(installation)) return (await import("./classic-build.js")).classicBuildTools(loadClassic(installation));
  const session = startNative(installation, settings);
  return (await import("./native-build.js")).nativeBuildTools(session);
}

/** `typemold build` and `typemold check`. */
export async function build({ project, compiler, watch, rest: flags }: Arguments, checkOnly: boolean): Promise<number> {
  const tsconfig = projectConfig(project);
  const settings = { tsconfig, flags, checkOnly, watch };
  const tools = await toolsFor(findTypeScript(dirname(tsconfig), compiler), settings);
  try {
    const solution = new Solution(tools, settings);
    if (watch) return await (await import("./watch.js")).watchSolution(solution, tsconfig);
    const { exitCode, report, isPretty } = await solution.build();
    process.stdout.write(isPretty ? report + summaryOf(report) : report);
    return exitCode;
  } finally {
    tools.close();
  }
}
