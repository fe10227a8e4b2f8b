import { realpathSync } from "node:fs";
import { Generator } from "../generate/generator.js";
import { compilerPath, shownPath } from "../project/paths.js";
import type { Toolchain } from "../project/toolchain.js";
import { isGenerateCheck, projectConfig, type Arguments } from "./arguments.js";
import { EXIT } from "./builder.js";
import type { Print } from "./report.js";

/** `typemold generate`. */
export async function generate(args: Arguments, toolchain: Toolchain, print: Print): Promise<number> {
  const tsconfig = compilerPath(realpathSync(projectConfig(args.project)));
  const generator = new Generator(toolchain, tsconfig, isGenerateCheck(args));
  function build() {
    const { lines, hasErrors, moldCount } = generator.run();
    if (moldCount === 0) lines.push(`${shownPath(tsconfig)} includes no file whose name ends in .mold.ts.`);
    const report = lines.map((line) => `${line}\n`).join("");
    return { report, exitCode: hasErrors ? EXIT.errorsAndNoOutput : EXIT.success };
  }

  if (args.watch) {
    const watched = { build, needsBuild: () => generator.isOutdated(), inputs: () => generator.inputs() };
    return (await import("./watch.js")).watchSolution(watched, tsconfig, print);
  }
  const { report, exitCode } = build();
  print(report);
  return exitCode;
}
