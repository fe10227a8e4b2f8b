import type TS from "typescript";
import { errorsIn, warningsIn, type FileChanges } from "../../changes.js";
import { createCompiler } from "../../compile.js";
import { classicChecker } from "../../checker/classic.js";
import { memoize } from "../../checker/shared.js";
import { BuildError, formatDiagnostics, printOnce, UserError } from "../errors.js";
import { classicToolchain } from "../project/classic-toolchain.js";
import { isAtLeast } from "../project/compiler-options.js";
import { findTypeScript, isNative, loadClassic } from "../project/load-typescript.js";
import { compilerPath } from "../project/paths.js";
import { withOptionsPath, type PluginEntry } from "../project/tsconfig.js";
import { Workspace } from "../project/workspace.js";
import { applyChanges } from "./apply-changes.js";
import { errorsAfterWarning } from "./diagnostics.js";
import { refuseForgetfulTool } from "./forgetful-tools.js";
import { addToNextEmit } from "./ttypescript.js";
import { finishIncrementalBuild, isEmittedIncrementally } from "./incremental.js";

interface Extras {
  readonly ts?: typeof TS;
  /** Only ts-patch sets it. */
  readonly library?: string;
  readonly addDiagnostic?: (diagnostic: TS.Diagnostic) => unknown;
}

type ChangesOf = (file: TS.SourceFile) => FileChanges | undefined;

/** The transformer is made anew for each file that an incremental build or a language service emits. */
const compiledPrograms = new WeakMap<TS.Program, ChangesOf>();
/** With ts-patch beneath Nest's builder, one emit has the transformer twice. */
const compiledFiles = new WeakMap<TS.TransformationContext, Set<TS.SourceFile>>();
const ownWorkspaces = new Map<unknown, Workspace>();

/** @internal */
export function installedCompiler(): typeof TS {
  const installation = findTypeScript(process.cwd());
  if (!isNative(installation)) return loadClassic(installation);
  throw new UserError('TypeScript 7 runs no transformers. Build with "typemold build", or with a bundler plugin.');
}

/** `transpileOnly` and `isolatedModules` hand over a program of one file, in which no import resolves. */
function changesFromOwnProgram(ts: typeof TS, program: TS.Program): ChangesOf {
  const { configFilePath } = program.getCompilerOptions();
  const tsconfig = typeof configFilePath === "string" ? configFilePath : undefined;
  const workspace =
    ownWorkspaces.get(tsconfig) ?? new Workspace({ tsconfig, importsName: "output", toolchain: classicToolchain(ts) });
  ownWorkspaces.set(tsconfig, workspace);
  return ({ fileName, text }) => {
    const project = workspace.projectOf(fileName);
    project.refreshFor(fileName);
    return project.changesFor(fileName, text);
  };
}

const isOfService = (program: TS.Program) => program.getSourceFiles().some((file) => "scriptSnapshot" in file);

function changesFromProgram(ts: typeof TS, program: TS.Program, entry: PluginEntry): ChangesOf {
  const pluginEntry = withOptionsPath(entry, program.getCompilerOptions().configFilePath);
  // ts-node's program has only the files that are imported.
  if (typeof pluginEntry.options === "string" && !program.getSourceFile(pluginEntry.options) && isOfService(program))
    return changesFromOwnProgram(ts, program);
  const compiler = createCompiler(classicChecker(ts, program), { pluginEntry, importsName: "output" });
  return memoize((file) => {
    const isEmitted = !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
    return isEmitted && compiler.mayHaveCalls(file.fileName) ? compiler.compileFile(file.fileName) : undefined;
  });
}

/** ts-node, ts-loader and ts-jest ignore the diagnostics of an emit, and offer a transformer no other channel. */
function reportingAsEmitted(changesOf: ChangesOf, pluginEntry: PluginEntry): ChangesOf {
  return (file) => {
    const changes = changesOf(file);
    const [fileName, errors] = [compilerPath(file.fileName), errorsIn(changes)];
    if (errors.length > 0) throw new BuildError(fileName, file.text, errors);
    if (changes) refuseForgetfulTool(pluginEntry);
    printOnce(formatDiagnostics(fileName, file.text, warningsIn(changes)));
    return changes;
  };
}

function finishingBuild(ts: typeof TS, program: TS.Program, changesOf: ChangesOf): ChangesOf {
  const emitted = new Set<TS.SourceFile>();
  finishIncrementalBuild(ts, program, changesOf, (file) => !emitted.has(file));
  return (file) => (emitted.add(file), changesOf(file));
}

function prepare(
  ts: typeof TS,
  program: TS.Program,
  pluginEntry: PluginEntry,
  { addDiagnostic, library }: Extras,
): ChangesOf {
  const options = program.getCompilerOptions();
  if (options.noResolve && options.suppressOutputPathCheck)
    return reportingAsEmitted(changesFromOwnProgram(ts, program), pluginEntry);
  const changesOf = changesFromProgram(ts, program, pluginEntry);

  if (!addDiagnostic || isOfService(program)) return reportingAsEmitted(changesOf, pluginEntry);

  if (isEmittedIncrementally(program)) return finishingBuild(ts, program, changesOf);

  // All at once and not as each file is emitted, so that `noEmit` reports them too.
  const diagnostics = errorsAfterWarning(ts, program, changesOf);
  for (const diagnostic of diagnostics) addDiagnostic(diagnostic);
  const isTtypescript = library === undefined && !isAtLeast(ts.version, 5);
  if (isTtypescript && diagnostics.length > 0) addToNextEmit(ts, diagnostics);
  return changesOf;
}

function transformerOf(
  ts: typeof TS,
  program: TS.Program,
  prepared: () => ChangesOf,
): TS.TransformerFactory<TS.SourceFile> {
  const changesOf = compiledPrograms.get(program) ?? prepared();
  compiledPrograms.set(program, changesOf);
  return (context) => (file) => {
    const original = ts.getOriginalNode(file) as TS.SourceFile;
    const done = compiledFiles.get(context) ?? new Set();
    const changes = done.has(original) ? undefined : changesOf(original);
    compiledFiles.set(context, done.add(original));
    return changes ? applyChanges(ts, context, file, changes) : file;
  };
}

/**
 * For a tool that hands its transformers to the compiler's own builder. If it has none, as with Nest's webpack builder,
 * the program is that of the first build, and may be out of date.
 * @internal
 */
export function transformerForBuilder(
  program: TS.Program,
  pluginEntry: PluginEntry,
): TS.TransformerFactory<TS.SourceFile> {
  const ts = installedCompiler();
  return transformerOf(ts, program, () =>
    isEmittedIncrementally(program)
      ? finishingBuild(ts, program, changesFromProgram(ts, program, pluginEntry))
      : reportingAsEmitted(changesFromOwnProgram(ts, program), pluginEntry),
  );
}

/** The transformer for ts-patch and ttypescript. */
export default function transformer(
  program: TS.Program,
  pluginEntry: Readonly<Record<string, unknown>> = {},
  extras: Extras = {},
): TS.TransformerFactory<TS.SourceFile> {
  const ts = extras.ts ?? installedCompiler();
  return transformerOf(ts, program, () => prepare(ts, program, pluginEntry, extras));
}
