import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { PluginOptions } from "./plugin-options.js";
import { isTypeScriptSource } from "./project/paths.js";
import { Workspace } from "./project/workspace.js";
import { withInlineMap, withoutMapComment, type MappedCode } from "./source-maps.js";
import { throughMap } from "./splice.js";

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

interface BabelJest {
  createTransformer(options: object): { process(code: string, fileName: string, options: object): MappedCode };
}

const WATCH_IN_BAND =
  "typemold: when Jest watches and runs tests in its own process, it keeps files in memory, and mappers miss an " +
  "edited type. Watch without --runInBand.";

const HOISTED_CALL = /\bjest\s*\.\s*(mock|unmock|deepUnmock|enableAutomock|disableAutomock)\b/;
const IMPORTED_JEST = /\bglobals_\d+\.(?=jest\b)/g;

/** `jest.mock` must run before the imports above it. Jest's own Babel transform moves it, by Jest's own rules. */
function hoistMocks({ code, map }: MappedCode, fileName: string, options: TransformOptions): MappedCode {
  let require = createRequire(join(options.config.rootDir, "package.json"));
  for (const dependent of ["jest", "@jest/core", "jest-config"]) require = createRequire(require.resolve(dependent));
  const babel = (require("babel-jest") as BabelJest).createTransformer({ babelrc: false, configFile: false });
  // Babel does not know the compiler's name for `jest` from @jest/globals. Spaces keep the columns in place.
  const plain = code.replace(IMPORTED_JEST, (prefix) => " ".repeat(prefix.length));
  const hoisted = babel.process(plain, fileName, { ...options, instrument: false });
  const { names, mappings } = throughMap(hoisted.map, map);
  return { code: withoutMapComment(hoisted.code), map: { ...map, names, mappings } };
}

function createTransformer(pluginOptions: PluginOptions = {}): Transformer {
  // Workers, which start afresh for each run, do not have Jest's arguments.
  if (process.argv.some((argument) => /^--watch(All)?$/.test(argument))) console.warn(WATCH_IN_BAND);
  let workspace: Workspace | undefined;
  let last: { readonly key: string; readonly result: MappedCode } | undefined;
  const keyOf = (...parts: unknown[]) => createHash("sha256").update(JSON.stringify(parts)).digest("hex");

  function compile(text: string, fileName: string, { config, supportsStaticESM }: TransformOptions): MappedCode {
    workspace ??= new Workspace({ ...pluginOptions, root: config.rootDir });
    const project = workspace.projectOf(fileName, supportsStaticESM ? "module" : "commonjs");
    project.refreshFor(fileName);
    return project.javaScriptOf(fileName, text);
  }

  return {
    // The key is the output itself, so no edit to any other file can leave a stale entry in use.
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
