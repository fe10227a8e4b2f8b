// Times `typemold build` and plain `tsc`, idle and beside busy processes. bench/README.md has the options.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { rebuildTable } from "../report/tables.js";
import { REPOSITORY } from "../support/paths.js";
import { saveResults } from "../support/results.js";
import { median, quantile, rounded } from "../support/statistics.js";
import { table, verdict, whole } from "../support/table.js";
import { addressFile, generateProject } from "./generate.js";
import { besideBusyProcesses, BUSY_PROCESSES } from "./neighbours.js";

const CLI = join(REPOSITORY, "dist/cjs/hosts/cli.js");

const { values: settings } = parseArgs({
  options: {
    files: { type: "string", multiple: true },
    compiler: { type: "string", multiple: true, default: ["typescript", "typescript-7"] },
    rounds: { type: "string", default: "3" },
    seconds: { type: "string", default: "15" },
    save: { type: "boolean", default: process.argv.length === 2 },
  },
});
const rounds = Array.from({ length: Number(settings.rounds) }, (_, round) => round);
const folder = mkdtempSync(join(tmpdir(), "typemold-build-cost-"));
let running;

process.on("exit", () => {
  running?.kill("SIGKILL");
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

const start = (args, stdout) =>
  (running = spawn(process.execPath, args, { cwd: folder, stdio: ["ignore", stdout, "inherit"] }));

async function timed(args) {
  const began = performance.now();
  const [code] = await once(start(args, "inherit"), "close");
  if (code !== 0) throw new Error(`${args.join(" ")} failed`);
  return (performance.now() - began) / 1000;
}

function timedFromClean(args) {
  for (const output of ["dist", "tsconfig.tsbuildinfo"]) rmSync(join(folder, output), { recursive: true, force: true });
  return timed(args);
}

/** In pairs, so that a change in the machine's load falls on both. A short build is run more often. */
async function compare(tsc, build) {
  const pairs = [];
  const end = performance.now() + Number(settings.seconds) * 1000;
  while (pairs.length < rounds.length || performance.now() < end) {
    pairs.push([await timedFromClean(tsc), await timedFromClean(build)]);
  }
  const ratios = pairs.map(([plain, ours]) => ours / plain);
  return {
    tsc: rounded(median(pairs.map(([plain]) => plain))),
    typemold: rounded(median(pairs.map(([, ours]) => ours))),
    pairs: pairs.length,
    ratio: rounded(median(ratios)),
    ratioQuartiles: [0.25, 0.75].map((share) => rounded(quantile(ratios, share))),
  };
}

let edits = 0;

/** Adds a property to a type, and returns a check that the mapper two imports away has it. */
function editType() {
  const property = `added${edits++}`;
  writeFileSync(join(folder, "src/feature0/address.ts"), addressFile(0, `${property}?: string`));
  return () => {
    if (!readFileSync(join(folder, "dist/feature0/orders.js"), "utf8").includes(property))
      throw new Error("A stale build");
  };
}

async function incrementalRebuild(build, hasMappers) {
  const args = [...build, "--incremental"];
  await timedFromClean(args);
  const times = [];
  while (times.length < rounds.length) {
    const check = editType();
    times.push(await timed(args));
    if (hasMappers) check();
  }
  return median(times);
}

async function watchRebuild(build) {
  const watcher = start([...build, "--watch"], "pipe");
  const lines = on(createInterface(watcher.stdout), "line");
  async function built() {
    while (!(await lines.next()).value[0].includes("Watching for file changes"));
  }
  try {
    await built();
    const times = [];
    while (times.length < rounds.length) {
      const began = performance.now();
      const check = editType();
      await built();
      times.push((performance.now() - began) / 1000);
      check();
    }
    return median(times);
  } finally {
    watcher.kill();
    await once(watcher, "close");
  }
}

async function measure(compilerName, fileCount) {
  const compiler = join(REPOSITORY, "node_modules", compilerName);
  const { version } = JSON.parse(readFileSync(join(compiler, "package.json"), "utf8"));
  const size = generateProject(folder, fileCount, REPOSITORY);
  const build = [CLI, "build", "--compiler", compiler];
  const tsc = [join(compiler, "bin/tsc")];
  return {
    typescript: version,
    ...size,
    idle: await compare(tsc, build),
    busy: await besideBusyProcesses(() => compare(tsc, build)),
    rebuild: {
      tscIncremental: rounded(await incrementalRebuild(tsc, false)),
      incremental: rounded(await incrementalRebuild(build, true)),
      watch: rounded(await watchRebuild(build)),
    },
  };
}

/** TypeScript 6 would take a quarter of an hour over the larger project. */
const sizesFor = (compiler) => settings.files ?? (compiler === "typescript" ? ["500"] : ["500", "5000"]);

const rows = [];
for (const compiler of settings.compiler) {
  for (const files of sizesFor(compiler)) {
    console.log(`Measuring ${files} files on ${compiler}`);
    rows.push(await measure(compiler, Number(files)));
  }
}

const TARGETS = { idle: { 6: "1.3", 7: "2.5" }, busy: { 6: "1.3", 7: "3" } };
const printTable = (header, cells) => console.log(`\n${table(header, cells)}`);
const seconds = (value) => value.toFixed(2);
const project = ({ typescript, files }) => [typescript, whole(files)];

function buildRow(row, load) {
  const { tsc, typemold, pairs, ratio, ratioQuartiles } = row[load];
  const target = TARGETS[load][Number.parseInt(row.typescript) < 7 ? 6 : 7];
  const figures = [
    seconds(tsc),
    seconds(typemold),
    whole(pairs),
    seconds(ratio),
    ratioQuartiles.map(seconds).join("–"),
  ];
  return [...project(row), whole(row.calls), load, ...figures, `≤ ${target} ${verdict(ratio <= Number(target))}`];
}

printTable(
  ["TypeScript", "Files", "Calls", "Machine", "`tsc`", "typemold", "Pairs", "Ratio", "Its quartiles", "Target"],
  rows.flatMap((row) => [buildRow(row, "idle"), buildRow(row, "busy")]),
);
console.log(`\n${rebuildTable({ rows })}`);
if (settings.save) {
  const method = { unit: "seconds of wall time, median", rounds: rounds.length, busyProcesses: BUSY_PROCESSES };
  await saveResults("build-cost", { ...method, rows });
}
