import Module from "node:module";
import { isTypeScriptSource } from "../project/paths.js";
import { declaredFormatOf } from "./formats.js";
import { canRequireModules, settleFormat } from "./running-formats.js";
import { runnableCode, sourceBehind, sourceByCompiler, type NodeFormat } from "./sources.js";

interface LoadingModule {
  readonly filename: string | null;
  _compile(code: string, fileName: string, format?: NodeFormat): void;
}

/** On Node 20, `require` has no hooks but these. */
interface Internals {
  readonly _extensions: Record<string, (module: LoadingModule, fileName: string) => void>;
  _resolveFilename(specifier: string, parent: LoadingModule | undefined, ...rest: unknown[]): string;
}

export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  for (const extension of [".ts", ".tsx", ".cts", ".mts"]) {
    internals._extensions[extension] = (module, fileName) => {
      const isModule = declaredFormatOf(fileName) === "module" && canRequireModules();
      const format = settleFormat(fileName, isModule ? "module" : "commonjs");
      module._compile(runnableCode(fileName, format), fileName, format);
    };
  }

  const resolveByNode = internals._resolveFilename.bind(internals);
  internals._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename ?? "";
    const source = isTypeScriptSource(importer) ? sourceBehind(specifier, importer) : undefined;
    try {
      return resolveByNode(source ?? specifier, parent, ...rest);
    } catch (error) {
      // Only the message says where Node's own rules led, as through the `imports` of package.json.
      const [, missing = ""] = /^Cannot find module '(.*)'$/m.exec((error as Error).message) ?? [];
      const target = sourceBehind(missing, importer) ?? sourceByCompiler(specifier, importer, "commonjs");
      if (target) return target;
      throw error;
    }
  };
}
