import { resolve } from "node:path";
import { warningsIn, type FileChanges } from "../../changes.js";
import { formatDiagnostics, UserError } from "../errors.js";
import { shareOnDisk } from "../sharing/stored-modules.js";
import type { MappedCode, SourceMap } from "../source-maps.js";
import { throughMap } from "../splice.js";
import { dependOnDistantFiles } from "./loader-cache.js";
import { plainError, plainWarning, type LoaderContext } from "./loader-context.js";
import { loaderWorkspace } from "./loader-workspaces.js";
import { sourceFileOf } from "./source-files.js";
import { isCheckedByTsLoader, keepingTypes } from "./ts-loader.js";

function compile(context: LoaderContext, fileName: string, text: string): MappedCode | undefined {
  const loaders = context.loaders ?? [];
  // Turbopack reads TypeScript itself. In webpack, with no loader after this one, nothing would.
  const format = loaders.length === 1 && context._compiler?.webpack !== undefined ? "bundled" : undefined;
  const opened = loaderWorkspace(context.rootContext, context.getOptions(), context._compiler);
  const project = opened.workspace.projectOf(fileName, format);
  project.refreshFor(fileName);
  for (const dependency of project.dependenciesOf(fileName)) context.addDependency(resolve(dependency));
  dependOnDistantFiles(context, opened, fileName, format);
  const shared = (changes: FileChanges) =>
    context.getOptions().hasSharingRules ? shareOnDisk(context, project, fileName, changes) : changes;
  const typed = (changes: FileChanges, source: string) => keepingTypes(shared(changes), source);
  const result = format
    ? project.javaScriptOf(fileName, text, shared)
    : project.typeScriptOf(fileName, text, loaders.some(isCheckedByTsLoader) ? typed : shared);
  for (const warning of warningsIn(project.changesOf(fileName))) {
    context.emitWarning(plainWarning(formatDiagnostics(fileName, project.textOf(fileName), [warning])));
  }
  return result;
}

/** A loader for webpack, rspack and Turbopack. It must run before the one that strips the types. */
export default function typemoldLoader(this: LoaderContext, text: string, inputMap?: object | string): void {
  const earlierMap = (typeof inputMap === "string" ? JSON.parse(inputMap) : inputMap) as SourceMap | undefined;
  // An asset is the file's own text, as with `with { type: "text" }`.
  const fileName = this._module?.type?.startsWith("asset") ? undefined : sourceFileOf(this.resourcePath);
  let result: MappedCode | undefined;
  try {
    result = fileName === undefined ? undefined : compile(this, fileName, text);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return this.callback(plainError(error.message));
  }
  if (!result) return this.callback(null, text, earlierMap);
  this.callback(null, result.code, earlierMap ? throughMap(result.map, earlierMap) : result.map);
}
