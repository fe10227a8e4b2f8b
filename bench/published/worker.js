// Times one job on one set, and prints each library's CPU time over bare JSON's. Usage: node worker.js <folder> <job> <rounds>
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { quantile, rounded } from "../support/statistics.js";
import { CONTENDERS } from "./contenders.js";

const SLICE_LENGTH = 500_000;
const WARM_UP_SLICES = 30;

const [folder, job, rounds] = process.argv.slice(2);
// Each is a string of its own, as a request's body is, and no slice of the file.
const texts = readFileSync(join(folder, "texts.jsonl"), "utf8")
  .split("\n")
  .map((line) => Buffer.from(line).toString());
const values = texts.map((text) => JSON.parse(text));
const inputs = job === "parse" ? texts : values;
const totalLength = texts.join("").length;
const passes = Math.ceil(SLICE_LENGTH / totalLength);

/** CPU nanoseconds for one call. Text is measured in bytes, which joins any pieces that it is still in. */
function timeSlice(call) {
  const start = process.cpuUsage();
  for (let pass = 0; pass < passes; pass++)
    for (const input of inputs) globalThis.kept = job === "parse" ? call(input) : Buffer.byteLength(call(input));
  const { user, system } = process.cpuUsage(start);
  return ((user + system) * 1000) / (passes * inputs.length);
}

function isRight(call) {
  const valueFrom = job === "parse" ? call : (input) => JSON.parse(call(input));
  return inputs.every((input, index) => isDeepStrictEqual(valueFrom(input), values[index]));
}

const calls = { JSON: JSON[job] };
const failures = {};
for (const [name, make] of Object.entries(CONTENDERS[job])) {
  try {
    const call = await make(folder);
    for (let slice = 0; slice < WARM_UP_SLICES; slice++) timeSlice(call);
    if (isRight(call)) calls[name] = call;
    else failures[name] = "gives another value";
  } catch (error) {
    failures[name] = error.message.slice(0, 100);
  }
}

const samples = Object.fromEntries(Object.keys(calls).map((name) => [name, []]));
for (let round = 0; round < Number(rounds); round++) {
  // In a fixed order, the garbage collector can fall into step with the rounds, and always stop the same library.
  const turns = Object.entries(calls).map((entry) => ({ entry, lot: Math.random() }));
  for (const [name, call] of turns.sort((a, b) => a.lot - b.lot).map(({ entry }) => entry)) {
    // The first slice refills the processor's caches, which would otherwise favour what ran the same code just before.
    timeSlice(call);
    samples[name].push(timeSlice(call));
  }
}

// Other work on the machine only ever adds time.
const { JSON: bare, ...others } = Object.fromEntries(
  Object.entries(samples).map(([name, times]) => [name, quantile(times, 0.25)]),
);
const ratios = Object.fromEntries(Object.entries(others).map(([name, time]) => [name, rounded(time / bare, 3)]));
const characters = Math.round(totalLength / texts.length);
console.log(JSON.stringify({ texts: texts.length, characters, nanosecondsOfJson: Math.round(bare), ratios, failures }));
