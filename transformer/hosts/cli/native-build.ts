import type * as Sync from "typescript-7/sync";
import { UserError } from "../errors.js";
import type { EmittedFile, NativeProgram } from "../project/native-program.js";
import { nativeConfigContents, parseNativeConfig } from "../project/native-toolchain.js";
import { isInPackage } from "../project/paths.js";
import { BuildRecord, writeIfDifferent } from "./build-record.js";
import { EXIT, FILES_ON_COMMAND_LINE, type BuildSettings, type BuildTools, type Outcome } from "./builder.js";
import { openCompilation, type NativeCompilation } from "./native-compilation.js";
import { compilerDiagnostics, nativeDiagnostic } from "./native-diagnostics.js";
import type { NativeSession } from "./native-session.js";
import type { TscResult } from "./native-tsc.js";
import { outputNames } from "./output-names.js";
import { isPretty } from "./report.js";
import { SharedOutputs } from "./shared-outputs.js";
import { refuseCallsIn, sourcePackagesOf } from "./source-packages.js";

const NOT_EMITTED = /\.d\.([^./]+\.)?[cm]?ts$|\.json$/;

/**
 * TypeScript 7 takes no transformer, and its API has no incremental build. So the real `tsc` checks and emits the
 * project, while this process compiles the files that have calls, and then writes their JavaScript over `tsc`'s.
 */
class NativeBuilder {
  readonly #session: NativeSession;
  readonly #settings: BuildSettings;
  readonly #overrides: Sync.CompilerOptions;
  #record: BuildRecord | undefined;
  #program: NativeProgram | undefined;

  constructor(session: NativeSession, settings: BuildSettings) {
    this.#session = session;
    this.#settings = settings;
    const { options, errors, fileNames } = session.api.parseCommandLine(settings.flags);
    if (errors.length > 0) throw new UserError(this.#format(errors, false).trimEnd());
    if (fileNames.length > 0) throw new UserError(FILES_ON_COMMAND_LINE);
    this.#overrides = settings.checkOnly ? { ...options, noEmit: true } : options;
  }

  #format(diagnostics: readonly Sync.Diagnostic[], pretty: boolean): string {
    const { api, typescript } = this.#session;
    const { sortAndDeduplicateDiagnostics, formatDiagnostics, formatDiagnosticsWithColorAndContext } = typescript.sync;
    const sorted = sortAndDeduplicateDiagnostics(diagnostics);
    if (!pretty) return formatDiagnostics(sorted, api);
    return sorted.map((one) => formatDiagnosticsWithColorAndContext([one], api) + api.getNewLine()).join("");
  }

  /** `withCalls` are the sources whose outputs `tsc` will get wrong. */
  #tsc(options: Sync.CompilerOptions, withCalls: readonly string[], ...extra: string[]): Promise<TscResult> {
    const { api, typescript, runTsc } = this.#session;
    const { tsconfig, flags, watch } = this.#settings;
    const layout = { ...options, preservesJsx: options.jsx === typescript.sync.JsxEmit.Preserve };
    const isIncremental = options.incremental || options.composite;
    return runTsc({
      args: ["--project", tsconfig, ...flags, "--pretty", String(isPretty(options)), ...extra],
      unfinished: {
        outputs: withCalls.flatMap((source) => outputNames(source, tsconfig, layout)),
        buildInfo: isIncremental ? api.getTsBuildInfoEmitOutputFilePath(options) : undefined,
      },
      keepsStateFor: watch && !isIncremental ? tsconfig : undefined,
    });
  }

  /** The program also holds the sources of the projects that it refers to, which their own builds emit. */
  #ownFiles({ program, fileNames }: NativeCompilation, config: Sync.ParsedCommandLine): string[] {
    const foreign = new Set<string>();
    const references = new Set(nativeConfigContents(config).references);
    for (const reference of references) {
      const referenced = nativeConfigContents(parseNativeConfig(this.#session.api, reference));
      for (const fileName of referenced.fileNames) foreign.add(fileName);
      for (const further of referenced.references) references.add(further);
    }
    const roots = new Set<string>(config.fileNames);
    const isImportedSource = (name: string) =>
      !foreign.has(name) && !isInPackage(name) && !program.raw.getSourceFileMetadata(name)?.isFromExternalLibrary;
    return fileNames.filter((name) => !NOT_EMITTED.test(name) && (roots.has(name) || isImportedSource(name)));
  }

  async build(): Promise<Outcome> {
    const { api, typescript, finishOutputs } = this.#session;
    const { tsconfig, checkOnly, watch } = this.#settings;
    const readSince = Date.now();
    const config = parseNativeConfig(api, tsconfig);
    const options = { ...config.options, ...this.#overrides };
    const isIncremental = !checkOnly && (options.incremental === true || options.composite === true);
    const record = (this.#record ??= new BuildRecord(this.#settings, typescript.version, isIncremental));

    const { fileNames: rootFiles, projectReferences } = config;
    const sourcePackages = options.noEmit || options.emitDeclarationOnly ? [] : sourcePackagesOf(tsconfig);
    const opened = openCompilation(this.#session, {
      contents: { rootFiles, compilerOptions: options, options: { projectReferences } },
      input: {
        tsconfig,
        importsName: "output",
        ...((watch || isIncremental) && { readSince, previous: record.memory }),
      },
      mustHold: (fileName) => checkOnly || record.knows(fileName) || sourcePackages.length > 0,
    });
    const { program, compilation } = opened;
    this.#program?.dispose();
    this.#program = program;
    const sources = this.#ownFiles(opened, config);
    refuseCallsIn(sourcePackages, sources, compilation, tsconfig);
    const pending = compilation.pending(sources);
    const emitted = options.noEmit || options.emitDeclarationOnly ? [] : sources;
    const withCalls =
      emitted.length > 0 ? [...pending, ...sources.filter((name) => compilation.memory.changes.has(name))] : [];
    // No sooner, as it must be known which of its outputs to put back if the build is cut short.
    const earlyTsc = checkOnly || options.noEmitOnError ? undefined : this.#tsc(options, withCalls);
    program.checker.readAhead(pending, compilation.interests);
    const shared = new SharedOutputs(compilation, emitted, options, this.#settings);
    const ours = sources
      .flatMap((source) => compilation.changesOf(source)?.diagnostics ?? [])
      .map((diagnostic) => nativeDiagnostic(diagnostic, program.checker.sourceFile(diagnostic.fileName)?.text ?? ""));
    const pretty = isPretty(options);
    const outcome = (exitCode: number, report: string) => ({ exitCode, report, isPretty: pretty, compilation });

    if (checkOnly) {
      const theirs = [...config.errors, ...compilerDiagnostics(program.raw)];
      if (watch) record.commit(compilation);
      const hasErrors = theirs.length > 0 || compilation.hasErrors;
      return outcome(hasErrors ? EXIT.errorsAndOutput : EXIT.success, this.#format([...theirs, ...ours], pretty));
    }
    if (options.noEmitOnError && compilation.hasErrors) {
      const { report } = await this.#tsc(options, [], "--noEmit");
      finishOutputs();
      return outcome(EXIT.errorsAndNoOutput, report + this.#format(ours, pretty));
    }

    const running = earlyTsc ?? this.#tsc(options, withCalls);
    const emit = (files: string[]) => program.emit(new Map(files.map((file) => [file, compilation.changesOf(file)])));
    const known = new Set(record.outdated(emitted, compilation));
    const outputs: EmittedFile[] = emit([...known]);
    const { exitCode, report } = await running;
    if (exitCode === EXIT.success || !options.noEmitOnError) {
      outputs.push(...emit(record.outdated(emitted, compilation).filter((source) => !known.has(source))));
      for (const { fileName, sourceFileName, text } of outputs) {
        writeIfDifferent(fileName, text);
        record.noteOutput(sourceFileName, fileName);
      }
      shared.write(record);
      if (watch || isIncremental) record.commit(compilation);
    }
    finishOutputs();
    return outcome(
      exitCode || (compilation.hasErrors ? EXIT.errorsAndOutput : EXIT.success),
      report + this.#format(ours, pretty),
    );
  }
}

export function nativeBuildTools(session: NativeSession): BuildTools {
  return {
    readConfig: (tsconfig) => nativeConfigContents(parseNativeConfig(session.api, tsconfig)),
    builderFor(settings) {
      const builder = new NativeBuilder(session, settings);
      return () => builder.build();
    },
  };
}
