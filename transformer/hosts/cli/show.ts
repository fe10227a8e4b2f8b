import { realpathSync } from "node:fs";
import { relative } from "node:path";
import { BuildError, positionAt, UserError } from "../errors.js";
import { isFile } from "../project/tsconfig.js";
import { Workspace } from "../project/workspace.js";
import type { Arguments } from "./arguments.js";

/** `typemold show <file>`. */
export function show({ project: tsconfig, compiler, rest }: Arguments): number {
  const [file] = rest;
  if (file === undefined || rest.length > 1) throw new UserError("Name one file: typemold show src/user.ts");
  if (!isFile(file)) throw new UserError(`error TS6053: File '${file}' not found.`);

  const workspace = new Workspace({ tsconfig, compiler, importsName: "output" });
  try {
    const fileName = realpathSync(file);
    const project = workspace.projectOf(fileName);
    const [changes, text] = [project.changesOf(fileName), project.textOf(fileName)];
    if (changes?.diagnostics.length) throw new BuildError(fileName, text, changes.diagnostics);
    if (!changes) {
      console.log(`// ${file} has no calls to compile, and is left as it is.`);
      return 0;
    }
    const calls = changes.calls.map(({ span, callee, addedArguments }) => {
      const place = `${relative(".", fileName)}:${positionAt(text, span.start).line + 1}`;
      return `// ${place} ${callee ? `calls ${callee.name}` : `is given ${addedArguments.at(-1)}`}`;
    });
    const imports = changes.imports.map((added) => added.text.replace(/^;/, "").trim());
    console.log([calls.join("\n"), imports.join("\n"), changes.declarations.trim()].filter(Boolean).join("\n\n"));
    return 0;
  } finally {
    workspace.close();
  }
}
