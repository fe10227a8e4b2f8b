import { dirname } from "node:path";
import { findTypeScript, isNative, loadClassic } from "../project/load-typescript.js";
import type { Arguments } from "./arguments.js";
import { projectConfig } from "./arguments.js";
import { classicBuildTools } from "./classic-build.js";
import { nativeBuildTools } from "./native-build.js";
import { summaryOf } from "./report.js";
import { Solution } from "./solution.js";
import { watchSolution } from "./watch.js";

/** `typemold build` and `typemold check`. */
export async function build({ project, compiler, watch, rest: flags }: Arguments, checkOnly: boolean): Promise<number> {
  const tsconfig = projectConfig(project);
  const installation = findTypeScript(dirname(tsconfig), compiler);
  const tools = isNative(installation) ? nativeBuildTools(installation) : classicBuildTools(loadClassic(installation));
  try {
    const solution = new Solution(tools, { tsconfig, flags, checkOnly, watch });
    if (watch) return await watchSolution(solution, tsconfig);
    const { exitCode, report, isPretty } = await solution.build();
    process.stdout.write(isPretty ? report + summaryOf(report) : report);
    return exitCode;
  } finally {
    tools.close();
  }
}
