import { basename, dirname, join } from "node:path";
import type { Compiler } from "./compiler-types.js";
import { isComponent } from "./components/parts.js";
import type { PluginOptions } from "./plugin-options.js";
import { configFileAt } from "./project/tsconfig.js";
import { Workspace } from "./project/workspace.js";

export type { CompileDiagnostic, Compiler, CompileResult } from "./compiler-types.js";
export type { PluginOptions as CompilerOptions } from "./plugin-options.js";
export type { SourceMap } from "./source-maps.js";

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Bundlers mark a virtual module with a NUL, which no path may hold. Without it, the name might be a real file's. */
function pathFor(fileName: string): string {
  const plain = fileName.replaceAll("\0", "");
  return plain === fileName ? fileName : join(dirname(plain), `\u2400${basename(plain)}`);
}

/**
 * The compile step, for a tool that typemold has no plugin for. Relative paths start at the working directory.
 * @example
 * import { readFileSync } from "node:fs";
 * const compiler = createCompiler();
 * const compiled = compiler.compile("src/main.ts", readFileSync("src/main.ts", "utf8"));
 * compiler.close();
 */
export function createCompiler({ tsconfig, compiler }: PluginOptions = {}): Compiler {
  const configFile = tsconfig === undefined ? undefined : configFileAt(tsconfig);
  // The project's own TypeScript is found from its tsconfig.
  const root = configFile === undefined || compiler?.startsWith(".") ? undefined : dirname(configFile);
  const workspace = new Workspace({ tsconfig: configFile, compiler, root });
  return {
    compile(fileName, text) {
      if (!SCRIPT.test(fileName) && !isComponent(fileName)) return undefined;
      workspace.refreshIfEdited();
      const path = pathFor(fileName);
      const project = workspace.projectOf(path);
      project.hold(path, text);
      project.refreshFor(path);
      const result = project.compile(path, text);
      return result && { ...result, map: { ...result.map, sources: [fileName] } };
    },
    close: () => workspace.close(),
  };
}
