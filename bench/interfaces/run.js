// Times each way of using typemold beside zod, on a small and a large order. bench/README.md has the method.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { generate, order } from "../support/inputs.js";
import { buildWithTypemold, installPeers } from "../support/project.js";
import { nameForNode, saveResults } from "../support/results.js";
import { quantile, rounded } from "../support/statistics.js";
import { table } from "../support/table.js";

const SIZES = { small: 1, large: 500 };
const SLICE_MICROSECONDS = 5000;
const WARM_UP_SLICES = 30;
const MODULES = { typemold: "../dist/typemold/interfaces/typemold/index.js", zod: "./zod.js" };

const { values: settings } = parseArgs({
  options: {
    rounds: { type: "string", default: "15" },
    only: { type: "string", default: "" },
    save: { type: "boolean" },
  },
});
const rounds = Number(settings.rounds);
const cpuTime = () => Object.values(process.cpuUsage()).reduce((sum, part) => sum + part);
const low = (samples) => rounded(quantile(samples, 0.2));

/** CPU microseconds a call. */
async function timeCalls(call, inputs, count) {
  const start = cpuTime();
  for (let n = 0; n < count; n++) {
    const result = call(inputs[n % inputs.length]);
    globalThis.kept = result instanceof Promise ? await result : result;
  }
  return Math.max(cpuTime() - start, 1) / count;
}

async function measure({ contenders, input, check }, itemCount) {
  const orders = generate(() => order(itemCount), 8);
  const inputs = orders.map(input);
  const runs = Object.entries(contenders).map(([name, call]) => ({ name, call, count: 1, samples: [] }));
  for (const { call } of runs) check(await call(inputs[0]), orders[0]);
  for (let round = -WARM_UP_SLICES; round < rounds; round++) {
    for (const run of runs) {
      const time = await timeCalls(run.call, inputs, run.count);
      if (round < 0) run.count = Math.ceil(SLICE_MICROSECONDS / time);
      else run.samples.push(time);
    }
  }
  return Object.fromEntries(runs.map(({ name, samples }) => [name, low(samples)]));
}

function firstCalls(size, itemCount) {
  const start = (module) =>
    JSON.parse(execFileSync(process.execPath, [join(import.meta.dirname, "first-call.js"), module, `${itemCount}`]));
  const samples = Array.from({ length: 5 }, () => ({ typemold: start(MODULES.typemold), zod: start(MODULES.zod) }));
  return ["The import", "The first call"].map((title, part) => {
    const timeOf = (name) => low(samples.map((sample) => sample[name][part]));
    return { title, size, typemold: timeOf("typemold"), zod: timeOf("zod") };
  });
}

installPeers();
buildWithTypemold(join(import.meta.dirname, "typemold"));
const { WORKLOADS } = await import("./workloads.js");

const rows = [];
for (const [size, itemCount] of Object.entries(SIZES)) {
  for (const workload of WORKLOADS.filter(({ title }) => title.includes(settings.only)))
    rows.push({ title: workload.title, size, ...(await measure(workload, itemCount)) });
  if ("The first call".includes(settings.only)) rows.push(...firstCalls(size, itemCount));
}

const cells = ({ title, size, typemold, zod }) => [
  `${title}, ${size}`,
  ...[typemold, zod, typemold / zod].map((it) => it.toFixed(2)),
];
console.log(table(["CPU time", "typemold, µs", "zod, µs", "typemold ÷ zod"], rows.map(cells)));
if (settings.save) await saveResults(nameForNode("interfaces"), { rows });
