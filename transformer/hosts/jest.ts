import { createHash } from "node:crypto";
import { problems } from "../catalogue/problems.js";
import { printOnce } from "./errors.js";
import { HOISTED_CALL, hoistMocks } from "./jest-mocks.js";
import type { PluginOptions } from "./plugin-options.js";
import { isTypeScriptSource } from "./project/paths.js";
import { Workspace } from "./project/workspace.js";
import { withInlineMap, type MappedCode } from "./source-maps.js";

interface TransformOptions {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
}

interface Transformer {
  getCacheKey(text: string, fileName: string, options: TransformOptions): string;
  process(text: string, fileName: string, options: TransformOptions): { code: string; map?: object };
}

/** Workers, which start afresh for each run, do not have Jest's arguments. Only a process that runs tests has an id. */
function isWatchingInBand(): boolean {
  const isWatching = process.argv.some((argument) => /^--watch(-all|All)?(=true)?$/.test(argument));
  return isWatching && process.env.JEST_WORKER_ID !== undefined;
}

function createTransformer(pluginOptions: PluginOptions = {}): Transformer {
  let workspace: Workspace | undefined;
  let last: { readonly key: string; readonly result: MappedCode } | undefined;
  const keyOf = (...parts: unknown[]) => createHash("sha256").update(JSON.stringify(parts)).digest("hex");

  function compile(text: string, fileName: string, { config, supportsStaticESM }: TransformOptions): MappedCode {
    workspace ??= new Workspace({ ...pluginOptions, root: config.rootDir });
    const project = workspace.projectOf(fileName, supportsStaticESM ? "module" : "commonjs");
    project.refreshFor(fileName);
    if (isWatchingInBand()) project.refuseSetUp(problems.watchingInBand());
    const result = project.javaScriptOf(fileName, text);
    printOnce(project.formattedWarningsOf(fileName));
    return result;
  }

  return {
    // The key is the output itself, so no edit to any other file can leave a stale entry in use, and no warning is lost.
    getCacheKey(text, fileName, options) {
      const result = isTypeScriptSource(fileName) ? compile(text, fileName, options) : undefined;
      last = result && { key: keyOf(text, fileName, options.supportsStaticESM), result };
      return keyOf(text, fileName, result?.code, options.configString, options.instrument);
    },
    process(text, fileName, options) {
      if (!isTypeScriptSource(fileName)) return { code: text };
      const isKnown = last?.key === keyOf(text, fileName, options.supportsStaticESM);
      const compiled = (isKnown && last?.result) || compile(text, fileName, options);
      const hasMocks = !options.supportsStaticESM && HOISTED_CALL.test(compiled.code);
      const result = hasMocks ? hoistMocks(compiled, fileName, options) : compiled;
      return { code: withInlineMap(result), map: result.map };
    },
  };
}

/** The Jest transform. */
const transform: { createTransformer(options?: PluginOptions): Transformer } = { createTransformer };
export default transform;
