import { dirname, relative } from "node:path";
import type * as Sync from "typescript-7/sync";
import { compilerPath } from "./paths.js";
import { configFileAt, isFile } from "./tsconfig.js";

/** The sources of referenced projects, at any distance, by the declaration file built from each. The API does not tell. */
export function referencedSourcesOf(api: Sync.API, references: readonly { path: string }[]): Map<string, string> {
  const sources = new Map<string, string>();
  const configs = new Set(references.map(({ path }) => configFileAt(path)));
  for (const tsconfig of configs) {
    if (!isFile(tsconfig)) continue;
    const { options, fileNames, projectReferences = [] } = api.parseConfigFile(tsconfig);
    for (const { path } of projectReferences) configs.add(configFileAt(path));
    const { rootDir = dirname(tsconfig), outDir = rootDir, declarationDir = outDir } = options;
    for (const source of fileNames)
      sources.set(
        compilerPath(declarationDir, relative(rootDir, source)).replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts"),
        source,
      );
  }
  return sources;
}
