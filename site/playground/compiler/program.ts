import ts from "typescript";
import { installed } from "./files.ts";
import { LIBRARIES, LIBRARY_FOLDER } from "./libraries.ts";

export const MAIN = "/main.ts";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: LIBRARIES,
  types: [],
};

const parsed = new Map<string, ts.SourceFile>();

/** A program of one file. The installed files are parsed only once. */
export function programOf(source: string): ts.Program {
  const readFile = (name: string) => (name === MAIN ? source : installed.get(name));
  return ts.createProgram([MAIN], OPTIONS, {
    readFile,
    fileExists: (name) => readFile(name) !== undefined,
    getSourceFile(name, version) {
      const text = readFile(name);
      if (text === undefined) return undefined;
      if (parsed.get(name)?.text !== text) parsed.set(name, ts.createSourceFile(name, text, version, true));
      return parsed.get(name);
    },
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/lib.d.ts`,
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile() {},
  });
}

export function toCommonJs(source: string): string {
  const compilerOptions = { target: OPTIONS.target, module: ts.ModuleKind.CommonJS };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}
