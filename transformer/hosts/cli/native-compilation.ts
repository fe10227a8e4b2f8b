import type * as Sync from "typescript-7/sync";
import { callDetector } from "../../compile.js";
import { textOnDisk } from "../../checker/native.js";
import { memoize } from "../../checker/shared.js";
import { Compilation, type CompilationInput } from "../project/compilation.js";
import { NativeProgram } from "../project/native-program.js";
import { neededRoots } from "../project/needed-roots.js";
import { pluginEntryOf, readWrittenConfig } from "../project/tsconfig.js";
import type { NativeSession } from "./native-session.js";

export interface NativeCompilation {
  readonly program: NativeProgram;
  readonly compilation: Compilation;
  /** The project's files, also those that `program` does without. */
  readonly fileNames: readonly string[];
}

interface Request {
  readonly contents: Omit<Sync.CreateSnapshotProgramParams, "rootFiles"> & { readonly rootFiles: readonly string[] };
  readonly input: Omit<CompilationInput, "checker">;
  /** The files that the program must hold even if they have no calls. */
  readonly mustHold: (fileName: string) => boolean;
}

/** `tsc` checks the whole project, so the compile step's program need only hold what the calls depend on. */
export function openCompilation({ typescript, api }: NativeSession, request: Request): NativeCompilation {
  const { contents, input, mustHold } = request;
  const roots = contents.rootFiles;
  const rootSet = new Set(roots);
  const textOf = memoize((fileName: string) => textOnDisk(fileName) ?? "");

  function open(rootFiles: readonly string[]): NativeCompilation {
    const program = new NativeProgram(typescript, api, { ...contents, rootFiles });
    const given = new Set(rootFiles);
    const leftOut = roots.filter((name) => !given.has(name));
    const fileNames = [...new Set([...program.checker.fileNames(), ...leftOut])];
    const compilation = new Compilation({
      ...input,
      checker: {
        ...program.checker,
        fileNames: () => fileNames,
        // A root that is left out may come back under a package's name, through a workspace's link.
        originOf: (file) => (rootSet.has(file.fileName) ? "project" : program.checker.originOf(file)),
        textOf: (name) => textOf(name) || program.checker.textOf(name),
      },
    });
    if (compilation.pending(leftOut).length === 0) return { program, compilation, fileNames };
    // A package has given a call a new name, or has a supplied parameter. The roots alone could not show that.
    const whole = open(roots);
    program.dispose();
    return whole;
  }

  // With suffixes, an import's text does not tell which file it names.
  if (contents.compilerOptions?.moduleSuffixes) return open(roots);
  const mayHaveCalls = callDetector({ fileNames: () => roots, textOf });
  const optionsModule = input.tsconfig && pluginEntryOf(readWrittenConfig(input.tsconfig))?.options;
  return open(neededRoots(roots, (name) => name === optionsModule || mustHold(name) || mayHaveCalls(name), textOf));
}
