import { dirname, relative } from "node:path";
import { compilerPath } from "../project/paths.js";

export interface OutputLayout {
  readonly outDir?: string;
  readonly rootDir?: string;
  readonly sourceMap?: boolean;
  readonly preservesJsx: boolean;
}

/** Where TypeScript 7 writes a file's JavaScript and its source map. Its API tells that only by emitting them. */
export function outputNames(source: string, tsconfig: string, layout: OutputLayout): string[] {
  const { outDir, rootDir = dirname(tsconfig), sourceMap, preservesJsx } = layout;
  const inRoot = relative(rootDir, source);
  // A file outside the root is an error, and is emitted beside its source.
  const moved = outDir === undefined || /^\.\.[\\/]/.test(inRoot) ? source : compilerPath(outDir, inRoot);
  const script = moved.replace(/tsx?$|jsx$/, (ending) => (preservesJsx && ending.endsWith("x") ? "jsx" : "js"));
  return sourceMap ? [script, `${script}.map`] : [script];
}
