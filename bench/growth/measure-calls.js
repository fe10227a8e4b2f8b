// Prints the time and the memory of one call, at both sizes of a dimension. Needs --expose-gc and a large young space.
// Usage: node measure-calls.js <project> <dimension> <valid|invalid>
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dimensionNamed, moduleName } from "./dimensions.js";
import { growth } from "./growth.js";

const INPUT_COUNT = 8;
const WARM_UP_ROUNDS = 30;
const ROUNDS = 21;
const SLICE_MILLISECONDS = 10;

const [folder, id, validity] = process.argv.slice(2);
const dimension = dimensionNamed(id);
const isValid = validity === "valid";

async function subjectOf(size) {
  const { default: call } = await import(pathToFileURL(join(folder, "out", `${moduleName(dimension, size)}.js`)));
  const text = JSON.stringify(dimension.input(size, isValid));
  const inputs = Array.from({ length: INPUT_COUNT }, () => JSON.parse(text));
  const results = inputs.map((input) => call(input));
  assert.equal(results[0].ok, isValid, `${id} at ${size}`);
  return function pass() {
    for (let index = 0; index < INPUT_COUNT; index++) results[index] = call(inputs[index]);
  };
}

function nanosecondsOf(pass) {
  const start = performance.now();
  let passes = 0;
  for (; performance.now() - start < SLICE_MILLISECONDS; passes++) pass();
  return ((performance.now() - start) * 1e6) / (passes * INPUT_COUNT);
}

function usedBytes() {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** All that a call allocates, garbage included: the young space is large enough that nothing is collected meanwhile. */
function bytesOf(pass) {
  const passes = 2;
  globalThis.gc();
  const before = usedBytes();
  const start = usedBytes();
  for (let count = 0; count < passes; count++) pass();
  return (usedBytes() - start - (start - before)) / (passes * INPUT_COUNT);
}

/** The first write to a page of memory can cost more than a whole call. A gigabyte of garbage uses every page once. */
function useYoungSpace() {
  const last = [];
  for (let count = 0; count < 2 ** 20; count++) last[0] = new Array(128).fill(count);
}

useYoungSpace();
const passes = await Promise.all(dimension.sizes.map(subjectOf));

function growthOf(measure, warmUpRounds, rounds) {
  return growth(Array.from({ length: warmUpRounds + rounds }, () => passes.map(measure)).slice(warmUpRounds));
}

console.log(
  JSON.stringify({ nanoseconds: growthOf(nanosecondsOf, WARM_UP_ROUNDS, ROUNDS), bytes: growthOf(bytesOf, 1, 5) }),
);
