import { resolve } from "node:path";
import { UserError } from "../errors.js";
import type { PluginOptions } from "../plugin-options.js";
import type { MappedCode, SourceMap } from "../source-maps.js";
import { throughMap } from "../splice.js";
import { loaderWorkspace } from "./loader-workspaces.js";
import { sourceFileOf } from "./source-files.js";
import { isCheckedByTsLoader, keepingTypes } from "./ts-loader.js";

/** The part of webpack's loader API that rspack and Turbopack have too. */
interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext?: string;
  readonly loaders?: readonly { readonly path: string; readonly options?: unknown }[];
  readonly _compiler?: { readonly webpack?: unknown };
  getOptions(): PluginOptions;
  addDependency(fileName: string): void;
  callback(error: Error | null, code?: string, map?: object): void;
}

function compile(context: LoaderContext, fileName: string, text: string): MappedCode | undefined {
  const loaders = context.loaders ?? [];
  // Turbopack reads TypeScript itself. In webpack, with no loader after this one, nothing would.
  const needsJavaScript = loaders.length === 1 && context._compiler?.webpack !== undefined;
  const workspace = loaderWorkspace(context.rootContext, context.getOptions());
  const project = workspace.projectOf(fileName, needsJavaScript ? "bundled" : undefined);
  project.refreshFor(fileName);
  for (const dependency of project.dependenciesOf(fileName)) context.addDependency(resolve(dependency));
  if (needsJavaScript) return project.javaScriptOf(fileName, text);
  return project.typeScriptOf(fileName, text, loaders.some(isCheckedByTsLoader) ? keepingTypes : undefined);
}

/** A loader for webpack, rspack and Turbopack. It must run before the one that strips the types. */
export default function typemoldLoader(this: LoaderContext, text: string, inputMap?: object | string): void {
  const earlierMap = (typeof inputMap === "string" ? JSON.parse(inputMap) : inputMap) as SourceMap | undefined;
  const fileName = sourceFileOf(this.resourcePath);
  let result: MappedCode | undefined;
  try {
    result = fileName === undefined ? undefined : compile(this, fileName, text);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // webpack's cache can store only the built-in error classes, and a stack would repeat the message.
    return this.callback(Object.assign(new Error(error.message), { stack: "" }));
  }
  if (!result) return this.callback(null, text, earlierMap);
  this.callback(null, result.code, earlierMap ? throughMap(result.map, earlierMap) : result.map);
}
