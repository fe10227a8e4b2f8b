// Checks one contender's results and refusals, in a process of its own: bad input would change how V8 optimises the
// timed code. Prints, for each workload that it takes part in, how much of the result is freshly built, or what failed.
// Usage: node verify.js <contender> <workload>...
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { inputFrom, readCases } from "./cases.js";
import { CONTENDERS, isPeer, loadCall, OURS, OURS_FOR_SIZE } from "./contenders.js";
import { withUnknownKeys } from "../support/inputs.js";
import { workloadNamed } from "./workloads.js";

const [name, ...ids] = process.argv.slice(2);
const { faultPaths, checksNothing } = CONTENDERS[name];

const isContainer = (value) => typeof value === "object" && value !== null;
const containersIn = (value) => (isContainer(value) ? [value, ...Object.values(value).flatMap(containersIn)] : []);
const asJson = (value) => JSON.parse(JSON.stringify(value));

const buildsClasses = ({ id, maps = id }) => maps === "classes";

function spoiled(text, [path, value]) {
  const input = JSON.parse(text);
  const keys = path.split(".");
  const last = keys.pop();
  const holder = keys.reduce((parent, key) => parent[key], input);
  if (value === undefined) delete holder[last];
  else holder[last] = value;
  return input;
}

function assertPartOf(output, input) {
  if (!isContainer(output)) return assert.equal(output, input);
  if (Array.isArray(input)) assert.equal(output.length, input.length);
  for (const key of Object.keys(output)) assertPartOf(output[key], input[key]);
}

function assertInstances(trip) {
  const names = containersIn(trip).map((value) => value.constructor.name);
  const count = (className) => names.filter((found) => found === className).length;
  assert.deepEqual(["Trip", "Traveller", "Stop", "Date"].map(count), [1, 1, 5, 8]);
}

function assertMapped(output, expected, workload) {
  if (buildsClasses(workload)) assertInstances(output);
  if (workload.hasOverlappingMembers && isPeer(name)) {
    // A peer may copy only the first member that fits. The table says so.
    assertPartOf(asJson(output), expected);
  } else {
    // A peer may give `undefined` for an absent key, which JSON hides.
    assert.deepEqual(isPeer(name) || buildsClasses(workload) ? asJson(output) : output, expected);
  }
}

const ASSERT_RESULT = {
  map: assertMapped,
  parse(output, expected, workload) {
    // Bare `JSON.parse` builds and drops nothing.
    if (!checksNothing) (workload.reports ? ASSERT_RESULT.report : assertMapped)(output, expected, workload);
  },
  is: (output) => assert.equal(output, true),
  report: (output, expected) => assert.deepEqual(faultPaths(output).sort(), expected.sort()),
  stringify: (output, expected) => assert.deepEqual(JSON.parse(output), expected),
};

function assertRefuses(call, workload, text) {
  const { job, faults, hasOverlappingMembers } = workload;
  if (checksNothing || (job === "stringify" && isPeer(name))) return;
  for (const fault of faults) {
    const input = spoiled(text, fault);
    const attempt = () => call(job === "parse" ? inputFrom(JSON.stringify(input), workload) : input);
    const complaint = `accepts ${fault[1]} at ${fault[0]}`;
    if (job === "is") assert.equal(attempt(), false, complaint);
    else if (isPeer(name) || hasOverlappingMembers) assert.throws(attempt, complaint);
    else assert.throws(attempt, ({ issues }) => faultPaths({ issues }).join() === fault[0], `no issue at ${fault[0]}`);
  }
}

/** "none" is for a call that hands back its input, and "some" for a result that shares objects or arrays with it. */
function freshnessOf(call, workload, [text, expected]) {
  if (workload.job !== "map" && workload.job !== "parse") return "all";
  if (workload.job === "parse" && checksNothing) return "none";
  if (workload.form === "lines" || workload.against === OURS_FOR_SIZE) return "all";
  const input = inputFrom(text, workload);
  const output = call(input);
  if (output === input) return "none";
  if (!workload.rejectsUnknownKeys && !workload.hasOverlappingMembers) {
    const kept = asJson(call(inputFrom(JSON.stringify(withUnknownKeys(JSON.parse(text))), workload)));
    if (workload.job === "parse" && JSON.stringify(kept).includes("undeclared")) return "none";
    assert.deepEqual(kept, JSON.parse(expected));
  }
  const given = new Set(containersIn(input));
  return containersIn(output).some((container) => given.has(container)) ? "some" : "all";
}

/** Enough for a call site to change over to its code for speed, so that what is timed is what is checked. */
const WARM_UP_BYTES = 2_200_000;

async function verify(call, workload) {
  const cases = readCases(workload);
  const [[first]] = cases;
  if (name === OURS && workload.against !== undefined) {
    const input = inputFrom(first, workload);
    for (let bytes = 0; bytes < WARM_UP_BYTES; bytes += first.length) await call(input);
  }
  for (const [text, expected] of cases) {
    const input = inputFrom(text, workload);
    ASSERT_RESULT[workload.job](await call(input), JSON.parse(expected), workload);
    assert.deepEqual(input, inputFrom(text, workload), "changes its input");
  }
  assertRefuses(call, workload, cases[0][0]);
  const fresh = freshnessOf(call, workload, cases[0]);
  if (!isPeer(name)) assert.equal(fresh, "all", "shares objects with its input");
  const losesKeys = ([text]) => !isDeepStrictEqual(asJson(call(JSON.parse(text))), JSON.parse(text));
  return { fresh: workload.hasOverlappingMembers && cases.some(losesKeys) ? "incomplete" : fresh };
}

const verdicts = {};
for (const workload of ids.map(workloadNamed)) {
  const call = await loadCall(name, workload);
  try {
    if (call) verdicts[workload.id] = await verify(call, workload);
  } catch (error) {
    verdicts[workload.id] = { failure: error.message.slice(0, 600) };
  }
}
console.log(JSON.stringify(verdicts));
