import { createRequire } from "node:module";
import { join } from "node:path";
import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import type { Issue, Result } from "../../runtime/index.js";
import { errorsIn } from "../../transformer/changes.js";
import { RUNTIME_SPECIFIER } from "../../transformer/emit/code/print.js";
import { openProject } from "../../transformer/hosts/project/open.js";
import { createProject } from "../support/project.js";

/** What a module exports. One in another spelling has only the first three, and no `is` if it waits. */
export interface Calls {
  tryMap(input: unknown): Result<unknown> | Promise<Result<unknown>>;
  is?(value: unknown): boolean;
  serialize(value: unknown): unknown;
  tryParse(text: string): Result<unknown>;
  parsePartial(text: string): unknown;
  sample(seed: number): unknown;
  stringify(value: unknown): string;
  schema(): object;
  writtenSchema(): object;
}

export interface Loaded {
  readonly calls: Calls;
  /** What the module's own functions and `onFallback` have been told. The laws empty both. */
  readonly called: string[];
  readonly heard: Issue[];
}

export type Compiled = Loaded | { readonly refusal: string } | { readonly crash: string };

/** It reads no getter, so it does not set off a `Lazy`. */
const shown = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity });

function load(code: string, require: NodeJS.Require): Loaded {
  const runtime = require(RUNTIME_SPECIFIER);
  // A call site would otherwise take megabytes of text to start on its reader.
  const quickReader = (...given: unknown[]) =>
    Object.defineProperty(runtime.quickReader(...given), "pause", { get: () => 0, set() {} });
  const hot = { ...runtime, quickReader, __esModule: true };
  const [called, heard] = [[] as string[], [] as Issue[]];
  const globals = {
    exports: {} as { calls: Calls },
    require: (name: string) => (name === RUNTIME_SPECIFIER ? hot : require(name)),
    called: (name: string, value: unknown) => called.push(`${name} ${shown(value)}`),
    onFallback: (issues: Issue[]) => heard.push(...issues),
    shown,
  };
  compileFunction(code, Object.keys(globals))(...Object.values(globals));
  return { calls: globals.exports.calls, called, heard };
}

/** Opens the modules as one project, and lets `use` compile and load each when it needs it. */
export async function withModules<T>(modules: string[], use: (compile: (module: string) => Compiled) => Promise<T>) {
  const files = Object.fromEntries(modules.map((text, i) => [`case${i}.ts`, text]));
  const compilerOptions = { lib: ["es2022", "dom"], sourceMap: true };
  const { folder } = createProject(files, { type: "commonjs", compilerOptions });
  const require = createRequire(join(folder, "main.js"));
  const project = openProject({ tsconfig: join(folder, "tsconfig.json") });
  try {
    return await use((module) => {
      const file = join(folder, `case${modules.indexOf(module)}.ts`);
      try {
        const [error] = errorsIn(project.changesOf(file));
        return error ? { refusal: `${error.code} ${error.message}` } : load(project.javaScriptOf(file).code, require);
      } catch (error) {
        return { crash: (error as Error).stack ?? String(error) };
      }
    });
  } finally {
    project.close();
  }
}
