import type * as Sync from "typescript-7/sync";
import { UserError } from "../errors.js";
import { withoutMapComment } from "../source-maps.js";
import { defaultOptions, runnableOptions } from "./compiler-options.js";
import type { NativeTypeScript } from "./load-typescript.js";
import { NativeProgram } from "./native-program.js";
import { compilerPath } from "./paths.js";
import type { ConfigContents, LoadedProgram, ProgramRequest, Toolchain } from "./toolchain.js";
import { configFileAt, isFile } from "./tsconfig.js";

export function parseNativeConfig(api: Sync.API, tsconfig: string): Sync.ParsedCommandLine {
  if (!isFile(tsconfig)) throw new UserError(`error TS5083: Cannot read file '${tsconfig}'.`);
  return api.parseConfigFile(tsconfig);
}

export function nativeConfigContents(config: Sync.ParsedCommandLine): ConfigContents {
  const { fileNames, projectReferences = [], errors } = config;
  return {
    fileNames,
    references: projectReferences.map(({ path }) => configFileAt(path)),
    hasErrors: errors.length > 0,
  };
}

function loadProgram(typescript: NativeTypeScript, api: Sync.API, request: ProgramRequest): LoadedProgram {
  const config = request.tsconfig === undefined ? undefined : parseNativeConfig(api, request.tsconfig);
  const written = config?.options ?? defaultOptions(typescript.version);
  const contents = {
    rootFiles: [...(config?.fileNames ?? []), ...request.extraRoots],
    compilerOptions: {
      ...written,
      ...(request.format && runnableOptions(written, request.format, typescript.version)),
    },
    options: { projectReferences: config?.projectReferences },
  };
  const program = new NativeProgram(typescript, api, contents, request.overlays);

  return {
    checker: program.checker,
    emit(fileName, changes) {
      const outputs = program.emit(new Map([[fileName, changes]]));
      const map = outputs.find((output) => output.fileName.endsWith(".map"));
      const code = outputs.find((output) => output !== map);
      if (!code || !map) throw new UserError(`TypeScript emitted nothing for ${fileName}.`);
      return { code: withoutMapComment(code.text), map: JSON.parse(map.text) };
    },
    dispose: () => program.dispose(),
  };
}

/** One compiler process, by default a new one, serves every project until `close`. */
export function nativeToolchain(
  typescript: NativeTypeScript,
  api = new typescript.sync.API({ cwd: compilerPath(".") }),
): Toolchain {
  const { ModuleKind, ScriptTarget } = typescript.sync;
  return {
    readConfig: (tsconfig) => nativeConfigContents(parseNativeConfig(api, tsconfig)),
    programLoader: () => (request) => loadProgram(typescript, api, request),
    toCommonJs(javaScript) {
      const { outputText, sourceMapText = "" } = api.transpileModule(javaScript, {
        fileName: "module.js",
        compilerOptions: { module: ModuleKind.CommonJS, target: ScriptTarget.ESNext, sourceMap: true },
      });
      return { code: withoutMapComment(outputText), map: JSON.parse(sourceMapText) };
    },
    close: () => api.close(),
  };
}
