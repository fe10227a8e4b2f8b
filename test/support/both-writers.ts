import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { canGather, gather, Output } from "../../runtime/writing/output.js";
import type { quickerOf } from "../../runtime/writing/quicker-writer.js";
import { openProject } from "../../transformer/hosts/project/open.js";
import { createProject, type Setup } from "./project.js";

// `stringify` under `optimize: "speed"`, held to its output from the first call on, against the same under "size".

export interface Writers {
  readonly values: readonly unknown[];
  speed(value: unknown): string;
  size(value: unknown): string;
}

/** The source text of one `Writers`. */
export function writersOf(type: string, options = "", values = "[]"): string {
  const call = (optimize: string) => `(value) => stringify<${type}>(value, { optimize: "${optimize}", ${options} })`;
  return `{ values: ${values}, speed: ${call("speed")}, size: ${call("size")} }`;
}

export function compileWriters(declarations: string, writers: readonly string[], setup: Setup = {}) {
  const main = `// @ts-nocheck
    import { stringify } from "typemold";
    ${declarations}
    export const writers = [${writers.join(",\n")}];`;
  const { folder } = createProject(
    { "main.ts": main },
    { ...setup, compilerOptions: { sourceMap: true }, type: "commonjs" },
  );
  const project = openProject({ tsconfig: join(folder, "tsconfig.json") });
  try {
    const { code } = project.javaScriptOf(join(folder, "main.ts"));
    writeFileSync(join(folder, "main.js"), code.replace(/\bmold\d*\.quickerOf\(/g, "exports.quickerOf("));
  } finally {
    project.close();
  }
  const counts = { outputs: 0 };
  const alwaysPut: typeof quickerOf = (copy, put) => (input, run, depth) => {
    if (!canGather()) return JSON.stringify(copy(input, run, depth));
    counts.outputs++;
    return gather(new Output(), put, input, run, depth);
  };
  const compiled = Object.assign(createRequire(import.meta.url)(join(folder, "main.js")), { quickerOf: alwaysPut });
  return { writers: compiled.writers as Writers[], counts };
}

/** The text, or else "!" and all that is known of the error. */
export function outcomeOf(write: Writers["speed"], value: unknown): string {
  try {
    return write(value);
  } catch (error) {
    return `!${String(error)} ${JSON.stringify((error as { issues?: unknown }).issues)}`;
  }
}

const isKeyed = (value: unknown): value is Record<string, unknown> =>
  /Object|Array/.test(Object.prototype.toString.call(value).slice(8, -1).replace("Uint8Array", ""));

/** The outcome, and then each key that was read, in order. */
export function traceOf(write: Writers["speed"], value: unknown): string {
  const reads: string[] = [];
  const watch = (target: unknown): unknown =>
    isKeyed(target)
      ? new Proxy(target, { get: (_, key) => (reads.push(String(key)), watch(target[key as string])) })
      : target;
  return `${outcomeOf(write, watch(value))}\n${reads.join()}`;
}

const CHARACTERS = [...'"\\\n\t\0\x1f !#[]/~\x7f\x80é日\u2028\ufeff😀', "\ud800", "\udfff", "\u0122", "\u015c"];
const NUMBERS = [0, -0, 9, 10, 1e9, 2 ** 31, -(2 ** 31), 2e7, 2e15, 2 ** 53, 1e21, 1e-7, 5e-324, Number.MAX_VALUE];
const STRANGERS = [undefined, null, NaN, -Infinity, 1, "a", true, 1n, Symbol(), [], [undefined], {}, new Map(), Date];

/** Gives a function that makes a copy of a value with other strings, numbers and lengths, and perhaps with faults. */
export function varier(seed: number): (value: unknown) => unknown {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  let state = (numbers?.next().value as number) || 1;
  const below = (limit: number) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)] as T;

  const text = () => {
    const rarity = pick([2, 12, 1000]);
    const character = () => (below(rarity) ? String.fromCharCode(97 + below(26)) : pick(CHARACTERS));
    return Array.from({ length: below(pick([6, 20, 70, 70])) }, character).join("");
  };
  const number = () => {
    const digits = Math.floor((below(1e9) * 1e9 + below(1e9)) / 10 ** below(18));
    const size = below(4)
      ? digits / pick([1, 1, 10, 100, 1000, 1e6, 1e9, 1e10, 7])
      : pick(NUMBERS) + pick([0, 0, -1, 1, -0.01]);
    return below(4) ? size : -size;
  };
  const vary = (value: unknown, changes: number, faults: number): unknown => {
    const inner = (part: unknown) => vary(part, changes, faults);
    if (below(1000) < faults) return pick(STRANGERS);
    if (typeof value === "string") return below(10) < changes ? text() : value;
    if (typeof value === "number") return below(10) < changes ? number() : value;
    if (value instanceof Set) return new Set([...value].map(inner));
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, inner(item)]));
    if (Array.isArray(value)) return (below(30) < changes ? [...value, ...value.slice(-2)] : value).map(inner);
    if (!isKeyed(value)) return value;
    const copy = Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)]));
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
  };
  return (value) => vary(value, pick([0, 1, 3, 10]), pick([0, 0, 0, 10, 100]));
}
