import { realpathSync } from "node:fs";
import { errorsIn } from "../../changes.js";
import { printDeclarations } from "../../declarations.js";
import { BuildError, positionAt } from "../errors.js";
import { shownPath } from "../project/paths.js";
import type { Toolchain } from "../project/toolchain.js";
import { Workspace } from "../project/workspace.js";
import { fileToShow, type Arguments } from "./arguments.js";
import type { Print } from "./report.js";

/** `typemold show <file>`. */
export function show(args: Arguments, toolchain: Toolchain, print: Print): number {
  const file = fileToShow(args);
  const fileName = realpathSync(file);
  const project = new Workspace({ tsconfig: args.project, toolchain, importsName: "output" }).projectOf(fileName);
  const [changes, text] = [project.changesOf(fileName), project.textOf(fileName)];
  if (!changes) {
    print(`// ${file} has no calls to compile, and is left as it is.\n`);
    return 0;
  }
  const warnings = project.formattedWarningsOf(fileName);
  // Apart from the code, which may be piped to a file.
  if (warnings) print(`${warnings}\n`, "stderr");
  const errors = errorsIn(changes);
  if (errors.length > 0) throw new BuildError(fileName, text, errors);

  const calls = changes.calls.map(({ span, callee, addedArguments }) => {
    const place = `${shownPath(fileName)}:${positionAt(text, span.start).line + 1}`;
    return `// ${place} ${callee ? `calls ${callee.name}` : `is given ${addedArguments.at(-1)}`}`;
  });
  const plans = changes.classPlans.map((plan) => plan.replace(/^/gm, "// "));
  const imports = changes.imports.map((added) => added.text.replace(/^;/, "").trim());
  print(
    `${[calls.join("\n"), ...plans, imports.join("\n"), printDeclarations(changes.declarations).trim()].filter(Boolean).join("\n\n")}\n`,
  );
  return 0;
}
