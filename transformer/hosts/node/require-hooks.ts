import Module from "node:module";
import { isTypeScriptSource } from "../project/paths.js";
import { runnableCode, sourceBehind, sourceByCompiler } from "./sources.js";

interface LoadingModule {
  readonly filename: string | null;
  _compile(code: string, fileName: string): void;
}

/** On Node 20, `require` has no hooks but these. */
interface Internals {
  readonly _extensions: Record<string, (module: LoadingModule, fileName: string) => void>;
  _resolveFilename(specifier: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
}

export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  for (const extension of [".ts", ".tsx", ".cts", ".mts"]) {
    internals._extensions[extension] = (module, fileName) =>
      module._compile(runnableCode(fileName, "commonjs"), fileName);
  }

  const resolveByNode = internals._resolveFilename.bind(internals);
  internals._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename;
    if (!importer || !isTypeScriptSource(importer)) return resolveByNode(specifier, parent, ...rest);
    try {
      return resolveByNode(sourceBehind(specifier, importer) ?? specifier, parent, ...rest);
    } catch (error) {
      const target = sourceByCompiler(specifier, importer, "commonjs");
      if (target) return target;
      throw error;
    }
  };
}
