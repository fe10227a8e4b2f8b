import type TS from "typescript";
import { createCompiler, type Compiler } from "../compile.js";
import { classicChecker } from "../checker/classic.js";
import { pluginEntryOf, withOptionsPath } from "./project/tsconfig.js";
import { classicDiagnostics } from "./ts-patch/diagnostics.js";

/** The part of tsserver's `PluginCreateInfo` that is used. Its own types are not in every version's declarations. */
interface Project {
  readonly languageService: TS.LanguageService;
  readonly config: Readonly<Record<string, unknown>>;
  readonly project: { readonly projectService: { readonly logger: { info(text: string): void } } };
}

/** The plugin for TypeScript's language service, which underlines build errors and warnings as one types. */
export default function editorPlugin(modules: { readonly typescript: object }): { create(project: object): object } {
  return { create: (project) => withDiagnostics(modules.typescript as typeof TS, project as Project) };
}

/** After each edit to a tsconfig, tsserver applies the plugin again, on top of itself. Only the newest layer reports. */
const newestLayers = new WeakMap<Project["project"], object>();

function withDiagnostics(ts: typeof TS, { languageService, config, project }: Project): TS.LanguageService {
  // Each edit makes a new program. Until one of its files is asked about, nothing is done for it.
  const compilers = new WeakMap<TS.Program, Compiler>();
  newestLayers.set(project, compilers);

  function ownDiagnostics(fileName: string): TS.Diagnostic[] {
    const program = languageService.getProgram();
    const file = program?.getSourceFile(fileName);
    if (!program || !file || program.isSourceFileFromExternalLibrary(file)) return [];
    let compiler = compilers.get(program);
    if (!compiler) {
      // `config` is the entry as it was when the project was opened.
      const entry = pluginEntryOf({ compilerOptions: program.getCompilerOptions() as object }) ?? config;
      const pluginEntry = withOptionsPath(entry, program.getCompilerOptions().configFilePath);
      compiler = createCompiler(classicChecker(ts, program), { pluginEntry, importsName: "output" });
      compilers.set(program, compiler);
    }
    const diagnostics = compiler.diagnosticsOf(file.fileName);
    return classicDiagnostics(ts, file, { diagnostics }).map((it) => ({ ...it, source: "typemold" }));
  }

  return {
    ...languageService,
    getSemanticDiagnostics(fileName) {
      const others = languageService.getSemanticDiagnostics(fileName);
      if (newestLayers.get(project) !== compilers) return others;
      try {
        return [...others, ...ownDiagnostics(fileName)];
      } catch (error) {
        if (error instanceof ts.OperationCanceledException) throw error;
        // Half-typed code must never cost the user the compiler's own errors.
        project.projectService.logger.info(`typemold: ${error instanceof Error ? error.stack : String(error)}`);
        return others;
      }
    },
  };
}
