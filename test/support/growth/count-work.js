// Prints how much more work each subject's calls do on input that is four times as deep. Work is the blocks of code that
// V8 counts as run, and the bytes allocated, which show what built-in functions do. Run it in the built project.
import { readdirSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { GCProfiler, getHeapStatistics } from "node:v8";

const DEPTHS = [40, 160];
const FIELDS = { type: "a", note: "n", tag: "t", more: "m", at2: "a", at: "2020-01-01", label: "l", rank: 1, size: 1 };

const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

async function takeSteps() {
  const { result } = await session.post("Profiler.takePreciseCoverage");
  const functions = result.flatMap(({ url, functions }) => (url.startsWith("node:") ? [] : functions));
  return functions.flatMap(({ ranges }) => ranges).reduce((sum, { count }) => sum + count, 0);
}

/** A collection spoils the count, so the call is made again. If it never fits in the young space, it is far too large. */
async function bytesOf(call) {
  for (let tries = 0; tries < 3; tries++) {
    globalThis.gc({ type: "minor" });
    const profiler = new GCProfiler();
    profiler.start();
    const before = getHeapStatistics().used_heap_size;
    await call();
    const bytes = getHeapStatistics().used_heap_size - before;
    if (profiler.stop().statistics.length === 0) return bytes;
  }
  return Number.MAX_SAFE_INTEGER;
}

/** Each level has a leaf, and then all the other levels. */
function inputOf(key, depth, { leaf, level, bottom }) {
  let node = { ...FIELDS, id: 0, [key]: [], ...bottom };
  for (let id = 1; id < depth; id++)
    node = { ...FIELDS, id, [key]: [{ ...FIELDS, id: -id, [key]: [], ...leaf }, node], ...level };
  return node;
}

const INPUTS = {
  valid: {},
  "wrong at the bottom": { bottom: { id: "x" } },
  "wrong for one member at the bottom": { bottom: { note: null }, onlyFor: /overlap|base|rival/ },
  "wrong for one member at each level": { level: { note: null }, onlyFor: /overlap|base|rival/ },
  "unfit at each level": { level: { size: "x" }, onlyFor: /Fallback/ },
};

/** Reads every `Lazy`, and gives the last node. */
function bottomOf(node) {
  const kids = [...((node.inner ?? node).kids?.values() ?? [])];
  return kids.map(bottomOf).at(-1) ?? node;
}

function orIssues(call) {
  try {
    return call();
  } catch (error) {
    if (error.name !== "MappingError") throw error;
  }
}

async function callsOf(subject, depth) {
  const calls = {};
  for (const [name, faults] of Object.entries(INPUTS)) {
    if (faults.onlyFor?.test(subject.name) === false) continue;
    const input = inputOf(subject.key, depth, faults);
    calls[`map, ${name}`] = async () => {
      const { value = {} } = await subject.tryMap(input);
      orIssues(() => bottomOf(value));
    };
  }
  const [valid, spoilt] = await Promise.all([0, 1].map(() => subject.tryMap(inputOf(subject.key, depth, {}))));
  if (!valid.ok) throw new Error(`${subject.name}: ${JSON.stringify(valid.issues[0]).slice(-300)}`);
  bottomOf(valid.value);
  Reflect.set(bottomOf(spoilt.value), "id", "x");
  for (const name of ["is", "serialize", "stringify"]) {
    calls[`${name}, valid`] = () => subject[name](valid.value);
    calls[`${name}, wrong at the bottom`] = () => orIssues(() => subject[name](spoilt.value));
  }
  return calls;
}

/** A call of each kind is counted apart, but steps are slow to collect, so those of mapping, and of the rest, are added up. */
async function workOf(calls) {
  const work = {};
  await takeSteps();
  for (const group of [/^map/, /^(?!map)/]) {
    for (const [name, call] of Object.entries(calls))
      if (group.test(name)) work[`bytes of ${name}`] = await bytesOf(call);
    work[`steps of ${group}`] = await takeSteps();
  }
  return work;
}

const growth = {};
for (const file of readdirSync("out").filter((name) => name.endsWith(".js"))) {
  const { default: subject } = await import(pathToFileURL(resolve("out", file)));
  const [shallow, deep] = await Promise.all(DEPTHS.map((depth) => callsOf(subject, depth)));
  // The first calls compile the code.
  for (const call of Object.values(shallow)) await call();
  const [less, more] = [await workOf(shallow), await workOf(deep)];
  for (const name of Object.keys(less)) growth[`${subject.name}: ${name}`] = [less[name], more[name]];
}
console.log(JSON.stringify(growth));
