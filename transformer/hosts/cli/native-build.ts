import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import type * as Sync from "typescript-7/sync";
import { UserError } from "../errors.js";
import { Compilation } from "../project/compilation.js";
import { loadNative, type Installation, type NativeTypeScript } from "../project/load-typescript.js";
import { NativeProgram, type EmittedFile } from "../project/native-program.js";
import { nativeConfigContents, parseNativeConfig } from "../project/native-toolchain.js";
import { isInPackage } from "../project/paths.js";
import { BuildRecord, writeIfDifferent } from "./build-record.js";
import { EXIT, FILES_ON_COMMAND_LINE, type BuildSettings, type BuildTools, type Outcome } from "./builder.js";
import { compilerDiagnostics, nativeDiagnostic } from "./native-diagnostics.js";
import { runTsc, type TscResult } from "./native-tsc.js";
import { isPretty } from "./report.js";

interface Session {
  readonly installation: Installation;
  readonly typescript: NativeTypeScript;
  readonly api: Sync.API;
}

const NOT_EMITTED = /\.d\.([^./]+\.)?[cm]?ts$|\.json$/;

function temporaryStateFile(): string {
  const folder = mkdtempSync(join(tmpdir(), "typemold-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "watch.tsbuildinfo");
}

/**
 * TypeScript 7 takes no transformer, and its API has no incremental build. So the real `tsc` checks and emits the
 * project, while this process compiles the files that have calls, and then writes their JavaScript over `tsc`'s.
 */
class NativeBuilder {
  readonly #session: Session;
  readonly #settings: BuildSettings;
  readonly #overrides: Sync.CompilerOptions;
  #record: BuildRecord | undefined;
  #program: NativeProgram | undefined;
  #watchState: string | undefined;

  constructor(session: Session, settings: BuildSettings) {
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

  #tsc(options: Sync.CompilerOptions, ...extra: string[]): Promise<TscResult> {
    const { tsconfig, flags, watch } = this.#settings;
    if (watch && !options.incremental && !options.composite) {
      extra.push("--incremental", "--tsBuildInfoFile", (this.#watchState ??= temporaryStateFile()));
    }
    const pretty = String(isPretty(options));
    return runTsc(this.#session.installation, ["--project", tsconfig, ...flags, "--pretty", pretty, ...extra]);
  }

  /** The program also holds the sources of the projects that it refers to, which their own builds emit. */
  #ownFiles(program: NativeProgram, config: Sync.ParsedCommandLine): string[] {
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
    return program.checker
      .fileNames()
      .filter((name) => !NOT_EMITTED.test(name) && (roots.has(name) || isImportedSource(name)));
  }

  async build(): Promise<Outcome> {
    const { api, typescript } = this.#session;
    const { tsconfig, checkOnly, watch } = this.#settings;
    const readSince = Date.now();
    const config = parseNativeConfig(api, tsconfig);
    const options = { ...config.options, ...this.#overrides };
    const isIncremental = !checkOnly && (options.incremental === true || options.composite === true);
    const record = (this.#record ??= new BuildRecord(this.#settings, typescript.version, isIncremental));
    const earlyTsc = checkOnly || options.noEmitOnError ? undefined : this.#tsc(options);

    const { fileNames: rootFiles, projectReferences } = config;
    const program = new NativeProgram(typescript, api, {
      rootFiles,
      compilerOptions: options,
      options: { projectReferences },
    });
    this.#program?.dispose();
    this.#program = program;
    const compilation = new Compilation({
      checker: program.checker,
      tsconfig,
      importsName: "output",
      ...((watch || isIncremental) && { readSince, previous: record.memory }),
    });
    const sources = this.#ownFiles(program, config);
    program.checker.readAhead(compilation.pending(sources), compilation.interests);
    const ours = sources
      .flatMap((source) => compilation.changesOf(source)?.diagnostics ?? [])
      .map((diagnostic) => nativeDiagnostic(diagnostic, program.checker.sourceFile(diagnostic.fileName)?.text ?? ""));
    const pretty = isPretty(options);
    const outcome = (exitCode: number, report: string) => ({ exitCode, report, isPretty: pretty, compilation });

    if (checkOnly) {
      const diagnostics = [...config.errors, ...compilerDiagnostics(program.raw), ...ours];
      if (watch) record.commit(compilation);
      return outcome(diagnostics.length > 0 ? EXIT.errorsAndOutput : EXIT.success, this.#format(diagnostics, pretty));
    }
    if (options.noEmitOnError && ours.length > 0) {
      const { report } = await this.#tsc(options, "--noEmit");
      return outcome(EXIT.errorsAndNoOutput, report + this.#format(ours, pretty));
    }

    const running = earlyTsc ?? this.#tsc(options);
    const emitted = options.noEmit || options.emitDeclarationOnly ? [] : sources;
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
      record.commit(compilation);
    }
    return outcome(
      exitCode || (ours.length > 0 ? EXIT.errorsAndOutput : EXIT.success),
      report + this.#format(ours, pretty),
    );
  }
}

/**
 * The compile step is many functions that each run briefly. Node 20 spends as long optimising them, on the cores that
 * `tsc` needs, as it does running them. This leaves the optimiser to those that stay hot.
 */
function optimiseLater(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=2000000");
}

export function nativeBuildTools(installation: Installation): BuildTools {
  const typescript = loadNative(installation);
  const api = new typescript.sync.API({ cwd: process.cwd() });
  optimiseLater();
  return {
    readConfig: (tsconfig) => nativeConfigContents(parseNativeConfig(api, tsconfig)),
    builderFor(settings) {
      const builder = new NativeBuilder({ installation, typescript, api }, settings);
      return () => builder.build();
    },
    close: () => api.close(),
  };
}
