import { resolve } from "node:path";
import type { UnpluginBuildContext, UnpluginContext } from "unplugin";
import { BuildError } from "../errors.js";
import type { Project } from "../project/project.js";
import type { MappedCode } from "../source-maps.js";

export const NAME = "typemold";

/** Compiles one file for a bundler, and tells the bundler what to watch for it, also when it fails. */
export function compileWatched(
  context: Pick<UnpluginBuildContext & UnpluginContext, "addWatchFile" | "error">,
  project: Project,
  fileName: string,
  text: string,
): MappedCode | undefined {
  for (const dependency of project.dependenciesOf(fileName)) context.addWatchFile(resolve(dependency));
  try {
    return project.typeScriptOf(fileName, text);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return void context.error({ message: error.message, loc: error.loc });
  }
}
