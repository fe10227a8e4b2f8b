import { rmSync } from "node:fs";
import type TS from "typescript";
import type { FileChanges } from "../../changes.js";
import { errorsAfterWarning } from "./diagnostics.js";
import { keepNextBuildAwake } from "./next-build.js";

/** The members through which `--incremental`, `--watch` and `--build` work. The compiler does not declare them. */
interface BuilderInternals {
  readonly getBuildInfo?: unknown;
  /** Its name before 5.0. */
  readonly getProgramBuildInfo?: unknown;
  emitBuildInfo(...args: unknown[]): TS.EmitResult;
}

const internals = (program: TS.Program) => program as unknown as BuilderInternals;

export function isEmittedIncrementally(program: TS.Program): boolean {
  return (internals(program).getBuildInfo ?? internals(program).getProgramBuildInfo) !== undefined;
}

/** Those that the host has passed to an emit so far. It is the only way to learn of them. */
function hostTransformers(program: TS.Program): () => TS.CustomTransformers | undefined {
  const { emit } = program;
  let transformers: TS.CustomTransformers | undefined;
  program.emit = (...args) => {
    transformers = args[4] ?? transformers;
    return emit(...args);
  };
  return () => transformers;
}

/**
 * An incremental build emits only the files that it thinks an edit affects, and it does not know that a type can
 * affect JavaScript. Its last step is to save its state, so that is where the rest are emitted and errors reported.
 * Errors reported earlier would be saved with whichever file was being emitted, and outlive their cause.
 */
export function finishIncrementalBuild(
  ts: typeof TS,
  program: TS.Program,
  changesOf: (file: TS.SourceFile) => FileChanges | undefined,
  needsEmit: (file: TS.SourceFile) => boolean,
): void {
  const transformers = hostTransformers(program);
  const saveState = internals(program).emitBuildInfo;
  internals(program).emitBuildInfo = (...args) => {
    const files = program.getSourceFiles().filter((file) => changesOf(file));
    const write: TS.WriteFileCallback = (fileName, text, hasBom) => {
      if (ts.sys.readFile(fileName) !== text) ts.sys.writeFile(fileName, text, hasBom);
    };
    for (const file of files.filter(needsEmit)) program.emit(file, write, undefined, false, transformers());
    const diagnostics = errorsAfterWarning(ts, program, changesOf);
    const [shortest] = files.toSorted((a, b) => a.text.length - b.text.length);
    if (shortest) keepNextBuildAwake(ts, program, shortest);
    if (diagnostics.length === 0) return saveState(...args);

    // With its state saved, the next build would find nothing to do, and succeed.
    const stateFile = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
    if (stateFile) rmSync(stateFile, { force: true });
    return { emitSkipped: false, diagnostics };
  };
}
