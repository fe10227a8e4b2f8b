import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { RUNTIME_SPECIFIER } from "../../../transformer/emit/code/print.js";
import { openProject } from "../../../transformer/hosts/project/open.js";
import { createProject, type Setup } from "../project.js";

/**
 * Compiles a module once, and loads it three times. In `quick`, every call tries its reader, however cold or unlucky that
 * is. In `usual`, none does, and `natural` is left alone. `counts` says how often a reader was tried, and how often it got through.
 */
export function loadBothPaths(source: string, setup: Setup = {}) {
  const compilerOptions = { lib: ["es2022", "dom"], sourceMap: true, ...setup.compilerOptions };
  const { folder } = createProject({ "main.ts": source }, { ...setup, compilerOptions, type: "commonjs" });
  const project = openProject({ tsconfig: join(folder, "tsconfig.json") });
  let code: string;
  try {
    ({ code } = project.javaScriptOf(join(folder, "main.ts")));
  } finally {
    project.close();
  }

  const require = createRequire(join(folder, "main.js"));
  const runtime = require(RUNTIME_SPECIFIER);
  const counts = { tried: 0, read: 0 };
  const load = (pause?: number) => {
    const quickReader = (read, ...rest) => {
      const counted = (...position) => {
        counts.tried++;
        const value = read(...position);
        counts.read++;
        return value;
      };
      const reader = runtime.quickReader(counted, ...rest);
      return pause === undefined ? reader : Object.defineProperty(reader, "pause", { get: () => pause, set() {} });
    };
    const patched = { ...runtime, quickReader, __esModule: true };
    const exports = {};
    const main = compileFunction(code, ["exports", "require"]);
    main(exports, (name: string) => (name === RUNTIME_SPECIFIER ? patched : require(name)));
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- It has whatever the source exports.
    return exports as any;
  };
  return { quick: load(0), usual: load(Infinity), natural: load(), counts, code, require };
}

function read(owner: object, key: string) {
  try {
    return owner[key];
  } catch (error) {
    // A `Lazy` that is unfit.
    return (error as { issues: unknown }).issues;
  }
}

/** Stricter than `toStrictEqual`, as the order of keys counts, and quick. A class is known by its name. */
export function areSame(first, second): boolean {
  if (typeof first !== "object" || typeof second !== "object" || !first || !second) return Object.is(first, second);
  const nameOf = (value: object) => Object.getPrototypeOf(value)?.constructor?.name;
  if (nameOf(first) !== nameOf(second) || Object.isFrozen(first) !== Object.isFrozen(second)) return false;
  if (first instanceof Date) return first.getTime() === second.getTime();
  if (first instanceof URL) return first.href === second.href;
  if (first instanceof Map || first instanceof Set) return areSame([...first], [...second]);
  const [keys, others] = [Object.keys(first), Object.keys(second)];
  if (keys.length !== others.length) return false;
  return keys.every((key, index) => key === others[index] && areSame(read(first, key), read(second, key)));
}
