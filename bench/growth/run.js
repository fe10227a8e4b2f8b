// Time and memory at ten times the usual size. Usage: npm run bench -- growth [--dimension array,union] [--save]
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chosen } from "../support/command-line.js";
import { withBuiltProject } from "../support/project.js";
import { saveResults } from "../support/results.js";
import { table, verdict, whole } from "../support/table.js";
import { DIMENSIONS, dimensionNamed, moduleName, moduleSource } from "./dimensions.js";

/** Linear growth is 10 and quadratic is 100. Processor caches and V8's size thresholds account for some above 10. */
const MOST_GROWTH = 20;
const NODE_FLAGS = [
  "--expose-gc",
  // A large type has many functions. Optimised in the background, some would still be waiting when the timing starts.
  "--no-concurrent-recompilation",
  "--min-semi-space-size=256",
  "--max-semi-space-size=256",
];

const { values: settings } = parseArgs({ options: { dimension: { type: "string" }, save: { type: "boolean" } } });
const dimensions = chosen(
  settings,
  "dimension",
  DIMENSIONS.map(({ id }) => id),
).map(dimensionNamed);

function measure(script, ...args) {
  const command = [...NODE_FLAGS, join(import.meta.dirname, script), ...args];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
}

function rowsOf(folder, { id, title, sizes, growsType }) {
  console.error(`Measuring ${id}`);
  const row = (job, figures) => ({ id, title, sizes, job, ...figures });
  const calls = ["valid", "invalid"].map((validity) =>
    row(validity, measure("measure-calls.js", folder, id, validity)),
  );
  return growsType ? [...calls, row("compile", measure("measure-compile.js", folder, id))] : calls;
}

const files = dimensions.flatMap((dimension) =>
  dimension.sizes.map((size) => [`${moduleName(dimension, size)}.ts`, moduleSource(dimension, size)]),
);
const rows = await withBuiltProject(Object.fromEntries(files), (folder) =>
  dimensions.flatMap((dimension) => rowsOf(folder, dimension)),
);

const change = ({ usual, tenfold, ratio }, format) => [`${format(usual)} → ${format(tenfold)}`, `${ratio.toFixed(1)}×`];
const cells = ({ title, sizes, job, nanoseconds, bytes }) => [
  `${title}, ${sizes.map(whole).join(" → ")}`,
  job,
  ...change(nanoseconds, (value) => (value < 1e5 ? (value / 1000).toFixed(value < 1000 ? 2 : 1) : whole(value / 1000))),
  ...change(bytes, whole),
  verdict(nanoseconds.ratio <= MOST_GROWTH && bytes.ratio <= MOST_GROWTH),
];
console.log(
  table(["Dimension", "Job", "Time, µs", "Growth", "Bytes allocated", "Growth", `≤ ${MOST_GROWTH}×`], rows.map(cells)),
);
if (settings.save) await saveResults("growth", { rows });
