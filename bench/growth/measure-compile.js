// Prints the time and the memory that the transformer takes for one file, at both sizes of a dimension: reading the type
// and generating the code, without the compiler's parsing and printing. Needs --expose-gc and a large young space.
// Usage: node measure-compile.js <project> <dimension>
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { REPOSITORY } from "../support/paths.js";
import { compilerOptions } from "../support/project.js";
import { dimensionNamed, moduleName } from "./dimensions.js";
import { growth } from "./growth.js";

const WARM_UP_ROUNDS = 3;
const ROUNDS = 7;

const [folder, id] = process.argv.slice(2);
const dimension = dimensionNamed(id);
const require = createRequire(join(REPOSITORY, "package.json"));
const ts = require("typescript");
const { default: transformer } = require("typemold/transformer");

const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, lib: ["es2022", "dom"] }, folder);
const host = ts.createCompilerHost(options);
const parse = host.getSourceFile;
const parsed = new Map();
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);

/** With a new program each time, so that neither the checker nor the transformer remembers the type. */
function compile(size) {
  const program = ts.createProgram([join(folder, `${moduleName(dimension, size)}.ts`)], options, host);
  program.getTypeChecker();
  globalThis.gc();
  const { heapUsed } = process.memoryUsage();
  const start = performance.now();
  // Given a way to report problems, the transformer compiles every file as it is created.
  transformer(program, {}, { ts, addDiagnostic: ({ messageText }) => assert.fail(messageText) });
  return { nanoseconds: (performance.now() - start) * 1e6, bytes: process.memoryUsage().heapUsed - heapUsed };
}

const pairs = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => dimension.sizes.map(compile)).slice(WARM_UP_ROUNDS);
const growthOf = (unit) => growth(pairs.map((pair) => pair.map((sample) => sample[unit])));

console.log(JSON.stringify({ nanoseconds: growthOf("nanoseconds"), bytes: growthOf("bytes") }));
