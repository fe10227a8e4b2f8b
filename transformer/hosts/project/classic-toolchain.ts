import type TS from "typescript";
import { classicChecker } from "../../checker/classic.js";
import { UserError } from "../errors.js";
import { withoutMapComment } from "../source-maps.js";
import { applyChanges } from "../ts-patch/apply-changes.js";
import { defaultOptions, runnableOptions } from "./compiler-options.js";
import type { LoadedProgram, ProgramRequest, Toolchain } from "./toolchain.js";

export function parseClassicConfig(ts: typeof TS, tsconfig: string, overrides?: TS.CompilerOptions) {
  const onUnRecoverableConfigFileDiagnostic = ({ code, messageText }: TS.Diagnostic) => {
    throw new UserError(`error TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic };
  return ts.getParsedCommandLineOfConfigFile(tsconfig, overrides, host) as TS.ParsedCommandLine;
}

/** Doc comments take long to parse, and no JSON Schema quotes those of the platform. */
const UNDOCUMENTED = /\/lib\/lib\.[\w.]+\.d\.ts$|\/node_modules\/(@types\/node|undici-types)\//;
const PARSE_FOR_TYPE_ERRORS: TS.JSDocParsingMode = 2;

const withoutJsDoc = (language: TS.ScriptTarget | TS.CreateSourceFileOptions) =>
  typeof language === "object" ? { ...language, jsDocParsingMode: PARSE_FOR_TYPE_ERRORS } : language;

/** Keeps syntax trees from one program to the next, for as long as their text and the options stay the same. */
export class SourceFileCache {
  #options = "";
  readonly #files = new Map<string, TS.SourceFile>();

  serve(host: TS.CompilerHost, options: TS.CompilerOptions): TS.CompilerHost {
    const optionsText = JSON.stringify(options);
    if (optionsText !== this.#options) this.#files.clear();
    this.#options = optionsText;

    const parse = host.getSourceFile;
    host.getSourceFile = (fileName, language, ...rest) => {
      const key = `${typeof language === "object" ? language.impliedNodeFormat : ""}:${fileName}`;
      const known = this.#files.get(key);
      if (known && known.text === host.readFile(fileName)) return known;
      const file = parse(fileName, UNDOCUMENTED.test(fileName) ? withoutJsDoc(language) : language, ...rest);
      if (file) this.#files.set(key, file);
      return file;
    };
    return host;
  }
}

/** Makes referenced projects count by their sources, as in an editor, so that they need not be built first. */
export function readingReferencedSources(host: TS.CompilerHost): TS.CompilerHost {
  return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
}

function loadProgram(ts: typeof TS, cache: SourceFileCache, request: ProgramRequest): LoadedProgram {
  const config = request.tsconfig === undefined ? undefined : parseClassicConfig(ts, request.tsconfig);
  const written: TS.CompilerOptions = config?.options ?? defaultOptions(ts.version);
  const options: TS.CompilerOptions = {
    ...written,
    ...(request.format && runnableOptions(written, request.format, ts.version)),
    suppressOutputPathCheck: true,
    // A compiler that ts-patch has patched would otherwise run the transformer a second time.
    plugins: [],
  };
  const host = readingReferencedSources(cache.serve(ts.createCompilerHost(options), options));
  const overlaid = [...request.overlays.keys()];
  host.readFile = (fileName) => request.overlays.get(fileName) ?? ts.sys.readFile(fileName);
  host.fileExists = (fileName) => request.overlays.has(fileName) || ts.sys.fileExists(fileName);
  host.directoryExists = (folder) =>
    ts.sys.directoryExists(folder) || overlaid.some((name) => name.startsWith(folder.replace(/\/?$/, "/")));
  const rootNames = [...(config?.fileNames ?? []), ...request.extraRoots];
  const program = ts.createProgram({ rootNames, options, host, projectReferences: config?.projectReferences });

  return {
    checker: classicChecker(ts, program),
    emit(fileName, changes) {
      const outputs = { code: "", map: "" };
      const keep = (name: string, text: string) => void (outputs[name.endsWith(".map") ? "map" : "code"] = text);
      const apply: TS.TransformerFactory<TS.SourceFile> = (context) => (file) =>
        changes ? applyChanges(ts, context, file, changes) : file;
      program.emit(program.getSourceFile(fileName), keep, undefined, false, { before: [apply] });
      if (!outputs.map) throw new UserError(`TypeScript emitted nothing for ${fileName}.`);
      return { code: withoutMapComment(outputs.code), map: JSON.parse(outputs.map) };
    },
    dispose() {},
  };
}

export function classicToolchain(ts: typeof TS): Toolchain {
  return {
    readConfig(tsconfig) {
      const config = parseClassicConfig(ts, tsconfig);
      const { fileNames, projectReferences = [] } = config;
      const hasErrors = ts.getConfigFileParsingDiagnostics(config).length > 0;
      return { fileNames, references: projectReferences.map(ts.resolveProjectReferencePath), hasErrors };
    },
    programLoader() {
      const cache = new SourceFileCache();
      return (request) => loadProgram(ts, cache, request);
    },
    toCommonJs(javaScript) {
      const { ModuleKind, ScriptTarget } = ts;
      const { outputText, sourceMapText = "" } = ts.transpileModule(javaScript, {
        fileName: "module.js",
        compilerOptions: {
          module: ModuleKind.CommonJS,
          target: ScriptTarget.ESNext,
          esModuleInterop: true,
          sourceMap: true,
          plugins: [],
        },
      });
      return { code: withoutMapComment(outputText), map: JSON.parse(sourceMapText) };
    },
    close() {},
  };
}
