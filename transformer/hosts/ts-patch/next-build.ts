// An incremental build with no file to emit runs no transformer, and the compiler does not count an edit to the plugin
// entry as a reason to emit, nor always one to a declaration file. So one calling file is made to look edited. The
// compiler declares none of these members.
import { dirname } from "node:path";
import type TS from "typescript";
import { compilerPath, isInPackage } from "../project/paths.js";
import { stampOf } from "../project/stamps.js";
import { readWrittenConfig } from "../project/tsconfig.js";

/** A text alone is both the version of the file and the signature of its declarations. */
type FileInfo = string | { readonly version: string; readonly signature?: string | false };

interface SavedState {
  readonly fileNames?: readonly string[];
  readonly fileInfos?: FileInfo[];
  /** Holds the other two from 5.0 to 5.5. */
  readonly program?: SavedState;
}

type StateGetters = Partial<
  Record<"getBuildInfo" | "getProgramBuildInfo", (...args: unknown[]) => SavedState | undefined>
>;

/** The signature stays, so the files that import this one are not checked again. */
function outdateInSavedState(program: TS.Program, file: TS.SourceFile, stateFile: string): void {
  const getters = program as StateGetters;
  const name = getters.getBuildInfo ? "getBuildInfo" : "getProgramBuildInfo";
  const getState = getters[name];
  getters[name] = (...args) => {
    getters[name] = getState;
    const state = getState?.(...args);
    const { fileNames = [], fileInfos = [] } = state?.program ?? state ?? {};
    // The names are in lower case where the file system ignores case.
    const wanted = compilerPath(file.fileName).toLowerCase();
    const index = fileNames.findIndex((it) => compilerPath(dirname(stateFile), it).toLowerCase() === wanted);
    const saved = fileInfos[index];
    const info = typeof saved === "string" ? { version: saved } : saved;
    if (info) fileInfos[index] = { signature: info.version, ...info, version: "typemold" };
    return state;
  };
}

/** A watch keeps its state in memory, and compares it with each file's `version`. */
function outdateOnEdit(file: TS.SourceFile & { version?: string }, files: readonly string[]): void {
  const stamps = () => files.map((name) => stampOf(name)).join();
  const before = stamps();
  let { version } = file;
  Object.defineProperty(file, "version", {
    configurable: true,
    get: () => (stamps() === before ? version : `${version}+`),
    set: (next: string) => (version = next),
  });
}

/** Call it before the state is saved. */
export function keepNextBuildAwake(ts: typeof TS, program: TS.Program, file: TS.SourceFile): void {
  const options = program.getCompilerOptions();
  const stateFile = ts.getTsBuildInfoEmitOutputFilePath(options);
  if (stateFile) outdateInSavedState(program, file, stateFile);
  const { configFilePath } = options;
  const configs = typeof configFilePath === "string" ? readWrittenConfig(compilerPath(configFilePath)).files : [];
  const declarations = program.getSourceFiles().flatMap((it) => (it.isDeclarationFile ? it.fileName : []));
  outdateOnEdit(file, [...configs, ...declarations.filter((name) => !isInPackage(name))]);
}
