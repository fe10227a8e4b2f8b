import type TS from "typescript";
import { classicChecker } from "../../checker/classic.js";
import { UserError } from "../errors.js";
import {
  classicToolchain,
  parseClassicConfig,
  readingReferencedSources,
  SourceFileCache,
} from "../project/classic-toolchain.js";
import { Compilation } from "../project/compilation.js";
import { applyChanges } from "../ts-patch/apply-changes.js";
import { classicDiagnostics } from "../ts-patch/diagnostics.js";
import { BuildRecord, writeIfDifferent } from "./build-record.js";
import { EXIT, FILES_ON_COMMAND_LINE, type Builder, type BuildSettings, type BuildTools } from "./builder.js";
import { isPretty } from "./report.js";
import { SharedOutputs } from "./shared-outputs.js";
import { refuseCallsIn, sourcePackagesOf } from "./source-packages.js";

type Buildable = TS.Program | TS.BuilderProgram;

/** In the stages of `tsc`, each of which runs only if those before it found nothing. */
function compilerDiagnostics(program: Buildable): TS.Diagnostic[] {
  const { noEmit, declaration, composite } = program.getCompilerOptions();
  const found: TS.Diagnostic[] = [...program.getSyntacticDiagnostics()];
  if (found.length === 0) found.push(...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics());
  if (found.length === 0) found.push(...program.getSemanticDiagnostics());
  if (found.length === 0 && noEmit && (declaration || composite)) found.push(...program.getDeclarationDiagnostics());
  return [...program.getConfigFileParsingDiagnostics(), ...found];
}

function format(ts: typeof TS, diagnostics: readonly TS.Diagnostic[], pretty: boolean): string {
  const host: TS.FormatDiagnosticsHost = {
    getCurrentDirectory: ts.sys.getCurrentDirectory,
    getCanonicalFileName: (name) => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
    getNewLine: () => ts.sys.newLine,
  };
  const formatOne = (diagnostic: TS.Diagnostic) =>
    pretty
      ? ts.formatDiagnosticsWithColorAndContext([diagnostic], host) + ts.sys.newLine
      : ts.formatDiagnostic(diagnostic, host);
  return ts.sortAndDeduplicateDiagnostics(diagnostics).map(formatOne).join("");
}

function emit(ts: typeof TS, buildable: Buildable, compilation: Compilation, record: BuildRecord): TS.EmitResult {
  const apply: TS.TransformerFactory<TS.SourceFile> = (context) => (file) => {
    const changes = compilation.changesOf(file.fileName);
    return changes ? applyChanges(ts, context, file, changes) : file;
  };
  const writer =
    (write: (fileName: string, text: string) => void): TS.WriteFileCallback =>
    (fileName, text, hasBom, onError, sources = []) => {
      try {
        write(fileName, hasBom ? `\uFEFF${text}` : text);
      } catch (error) {
        onError?.((error as Error).message);
      }
      if (/\.d\.[cm]?ts(\.map)?$/.test(fileName)) return;
      for (const source of sources) record.noteOutput(source.fileName, fileName);
    };

  const transformers = { before: [apply] };
  const result = buildable.emit(undefined, writer(ts.sys.writeFile), undefined, undefined, transformers);
  const { noEmit, emitDeclarationOnly, noEmitOnError } = buildable.getCompilerOptions();
  if (!("getProgram" in buildable) || (noEmitOnError && result.emitSkipped)) return result;

  const program = buildable.getProgram();
  const sources = noEmit || emitDeclarationOnly ? [] : ownFiles(program).map((file) => file.fileName);
  for (const source of record.outdated(sources, compilation)) {
    program.emit(program.getSourceFile(source), writer(writeIfDifferent), undefined, undefined, transformers);
  }
  record.commit(compilation);
  return result;
}

function ownFiles(program: TS.Program): TS.SourceFile[] {
  return program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file));
}

function classicBuilder(ts: typeof TS, settings: BuildSettings): Builder {
  const { tsconfig, checkOnly, watch } = settings;
  const commandLine = ts.parseCommandLine(settings.flags);
  if (commandLine.errors.length > 0) throw new UserError(format(ts, commandLine.errors, false).trimEnd());
  if (commandLine.fileNames.length > 0) throw new UserError(FILES_ON_COMMAND_LINE);
  const overrides = checkOnly ? { ...commandLine.options, noEmit: true } : commandLine.options;
  const cache = new SourceFileCache();
  let builder: TS.EmitAndSemanticDiagnosticsBuilderProgram | undefined;
  let record: BuildRecord | undefined;

  return () => {
    const readSince = Date.now();
    const config = parseClassicConfig(ts, tsconfig, overrides);
    const { options, fileNames: rootNames, projectReferences } = config;
    const isIncremental = !checkOnly && (options.incremental === true || options.composite === true);
    const remembers = watch || isIncremental;
    record ??= new BuildRecord(settings, ts.version, isIncremental);

    const host = cache.serve(
      remembers ? ts.createIncrementalCompilerHost(options) : ts.createCompilerHost(options),
      options,
    );
    if (checkOnly) readingReferencedSources(host);
    const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
    const program = ts.createProgram({ rootNames, options, host, projectReferences, configFileParsingDiagnostics });
    if (remembers) {
      const earlier = builder ?? (isIncremental ? ts.readBuilderProgram(options, host) : undefined);
      builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(program, host, earlier, configFileParsingDiagnostics);
    }

    const diagnostics = compilerDiagnostics(builder ?? program);
    const compilation = new Compilation({
      checker: classicChecker(ts, program),
      tsconfig,
      importsName: "output",
      ...(remembers && { readSince, previous: record.memory }),
    });
    const sources = options.noEmit || options.emitDeclarationOnly ? [] : ownFiles(program).map((it) => it.fileName);
    if (sources.length > 0) refuseCallsIn(sourcePackagesOf(tsconfig), sources, compilation, tsconfig);
    const shared = new SharedOutputs(compilation, sources, options, settings);
    const ours = ownFiles(program).flatMap((file) =>
      classicDiagnostics(ts, file, compilation.changesOf(file.fileName)),
    );
    const isHeldBack = !checkOnly && options.noEmitOnError === true && compilation.hasErrors;
    const result = checkOnly || isHeldBack ? undefined : emit(ts, builder ?? program, compilation, record);
    if (result) shared.write(record);
    if (checkOnly && watch) record.commit(compilation);
    diagnostics.push(...(result?.diagnostics ?? []));

    const pretty = isPretty(options);
    const failure = isHeldBack || result?.emitSkipped ? EXIT.errorsAndNoOutput : EXIT.errorsAndOutput;
    const exitCode = diagnostics.length > 0 || compilation.hasErrors ? failure : EXIT.success;
    return { exitCode, report: format(ts, [...diagnostics, ...ours], pretty), isPretty: pretty, compilation };
  };
}

/** Builds in this process, with the transformer added to the compiler's own emit. */
export function classicBuildTools(ts: typeof TS): BuildTools {
  return { ...classicToolchain(ts), builderFor: (settings) => classicBuilder(ts, settings) };
}
