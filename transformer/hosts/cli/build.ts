import { projectConfig, type Arguments } from "./arguments.js";
import type { BuildTools } from "./builder.js";
import { summaryOf, type Print } from "./report.js";
import { Solution } from "./solution.js";

/** `typemold build` and `typemold check`. */
export async function build(args: Arguments, checkOnly: boolean, tools: BuildTools, print: Print): Promise<number> {
  const { project, watch, rest: flags } = args;
  const tsconfig = projectConfig(project);
  const solution = new Solution(tools, { tsconfig, flags, checkOnly, watch });
  if (watch) return (await import("./watch.js")).watchSolution(solution, tsconfig, print);
  const { exitCode, report, isPretty } = await solution.build();
  print(isPretty ? report + summaryOf(report) : report);
  return exitCode;
}
