// Times `typemold build` beside plain `tsc`. Usage: npm run bench:build -- [--files 500] [--rounds 5] [--compiler typescript-7]
import { execFileSync, spawn } from "node:child_process";
import { on, once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { REPOSITORY } from "../support/paths.js";
import { saveResults } from "../support/results.js";
import { median, quantile, rounded } from "../support/statistics.js";
import { addressFile, generateProject } from "./generate.js";

const CLI = join(REPOSITORY, "dist/cjs/hosts/cli.js");

const { values: settings } = parseArgs({
  options: {
    files: { type: "string", multiple: true, default: ["500", "5000"] },
    compiler: { type: "string", multiple: true, default: ["typescript", "typescript-7"] },
    rounds: { type: "string", default: "3" },
  },
});
const rounds = Array.from({ length: Number(settings.rounds) }, (_, round) => round);
const folder = mkdtempSync(join(tmpdir(), "typemold-build-cost-"));

function timed(args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
  return (performance.now() - start) / 1000;
}

function timedFromClean(args) {
  for (const output of ["dist", "tsconfig.tsbuildinfo"]) rmSync(join(folder, output), { recursive: true, force: true });
  return timed(args);
}

/** A short build is the more easily disturbed, and so is run more often. */
const SECONDS_OF_PAIRS = 60;

/** In pairs, so that a change in the machine's load falls on both. */
function timedPairs(first, second) {
  const pairs = [];
  const end = performance.now() + SECONDS_OF_PAIRS * 1000;
  while (pairs.length < rounds.length || performance.now() < end) {
    pairs.push([timedFromClean(first), timedFromClean(second)]);
  }
  return pairs;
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

function incrementalRebuild(build, hasMappers) {
  const args = [...build, "--incremental"];
  timedFromClean(args);
  return median(
    rounds.map(() => {
      const check = editType();
      const seconds = timed(args);
      if (hasMappers) check();
      return seconds;
    }),
  );
}

async function watchRebuild(build) {
  const watcher = spawn(process.execPath, [...build, "--watch"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  const lines = on(createInterface(watcher.stdout), "line");
  async function built() {
    while (!(await lines.next()).value[0].includes("Watching for file changes"));
  }
  try {
    await built();
    const times = [];
    while (times.length < rounds.length) {
      const start = performance.now();
      const check = editType();
      await built();
      times.push((performance.now() - start) / 1000);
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
  const pairs = timedPairs(tsc, build);
  const ratios = pairs.map(([plain, ours]) => ours / plain);
  return {
    typescript: version,
    ...size,
    tsc: rounded(median(pairs.map(([plain]) => plain))),
    typemold: rounded(median(pairs.map(([, ours]) => ours))),
    pairs: pairs.length,
    ratio: rounded(median(ratios)),
    ratioQuartiles: [0.25, 0.75].map((share) => rounded(quantile(ratios, share))),
    tscIncrementalRebuild: rounded(incrementalRebuild(tsc, false)),
    incrementalRebuild: rounded(incrementalRebuild(build, true)),
    watchRebuild: rounded(await watchRebuild(build)),
  };
}

const rows = [];
try {
  for (const compiler of settings.compiler) {
    for (const files of settings.files) {
      console.log(`Measuring ${files} files on ${compiler}`);
      rows.push(await measure(compiler, Number(files)));
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

console.table(rows);
await saveResults("build-cost", { unit: "seconds of wall time, median", rounds: rounds.length, rows });
