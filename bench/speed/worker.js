// Times one contender on one workload, a slice at a time, as its parent asks.
// Started alone it runs for some seconds, which suits a profiler:
//   node --cpu-prof bench/speed/worker.js typemold order [seconds]
import { inputFrom, readCases } from "./cases.js";
import { loadCall } from "./contenders.js";
import { workloadNamed } from "./workloads.js";

const [name, id, seconds = 2] = process.argv.slice(2);
const workload = workloadNamed(id);
const contenderCall = await loadCall(name, workload);
const inputs = readCases(workload).map(([text]) => inputFrom(text, workload));

/** Joined strings are ropes until something reads them, and that work belongs to whoever made them. */
function flattened(value) {
  const text = contenderCall(value);
  Buffer.byteLength(text);
  return text;
}

const call = workload.job === "stringify" ? flattened : contenderCall;

// Results are kept where V8 cannot prove them unused, or it would skip building them.
const results = (globalThis.results = inputs.map(() => null));

function pass() {
  for (let index = 0; index < inputs.length; index++) results[index] = call(inputs[index]);
}

async function passAndWait() {
  for (let index = 0; index < inputs.length; index++) results[index] = await call(inputs[index]);
}

let passesPerReading = 1;

/** Nanoseconds a call, over whole passes through the inputs. */
async function slice(milliseconds) {
  const start = performance.now();
  let passes = 0;
  let elapsed;
  do {
    for (let count = 0; count < passesPerReading; count++) {
      if (workload.form === "lines") await passAndWait();
      else pass();
    }
    passes += passesPerReading;
    elapsed = performance.now() - start;
  } while (elapsed < milliseconds);
  // The clock costs as much as several of the quickest calls, so it is read about once a millisecond.
  passesPerReading = Math.ceil(passes / elapsed);
  return (elapsed * 1e6) / (passes * inputs.length);
}

if (process.send) {
  process.on("message", async (milliseconds) => process.send(await slice(milliseconds)));
} else {
  await slice(500);
  console.log(`${(await slice(seconds * 1000)).toFixed(1)} ns a call`);
}
