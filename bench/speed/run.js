// Times typemold beside its peers and hand-written code.
// Usage: npm run bench -- [--workload order,tree] [--job parse] [--contender sury,by-hand] [--rounds 60] [--no-build] [--save]
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chosen, fail } from "../support/command-line.js";
import { machine, nameForNode, saveResults } from "../support/results.js";
import { writeCases } from "./cases.js";
import { compare } from "./compare.js";
import { BY_HAND, CONTENDERS, OURS } from "./contenders.js";
import { measure } from "./measure.js";
import { prepare } from "./prepare.js";
import { speedTables } from "./report/tables.js";
import { WORKLOADS, workloadNamed } from "./workloads.js";

const { values: settings } = parseArgs({
  options: {
    workload: { type: "string", short: "w" },
    job: { type: "string", short: "j" },
    contender: { type: "string", short: "c" },
    rounds: { type: "string", default: "60" },
    brief: { type: "boolean" },
    "no-build": { type: "boolean" },
    save: { type: "boolean" },
    "save-as": { type: "string" },
  },
});

const jobs = chosen(settings, "job", [...new Set(WORKLOADS.map(({ job }) => job))]);
const ids = chosen(
  settings,
  "workload",
  WORKLOADS.filter(({ job }) => jobs.includes(job)).map(({ id }) => id),
);
const names = [...new Set([OURS, ...chosen(settings, "contender", Object.keys(CONTENDERS))])];
const workloads = ids.map(workloadNamed);
const rounds = Number(settings.rounds);
if (!Number.isInteger(rounds) || rounds < 1) fail("--rounds takes a whole number above 0.");
if (settings.save && (settings.workload || settings.job || settings.contender || settings["no-build"])) {
  fail("--save replaces the published figures, so it takes a full run. Use --save-as <name> for part of one.");
}

function verify(name) {
  const args = [join(import.meta.dirname, "verify.js"), name, ...ids];
  const verdicts = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  for (const [id, { failure }] of Object.entries(verdicts)) {
    if (failure === undefined) continue;
    console.error(`${name} is wrong on ${id}, and is not timed: ${failure}`);
    process.exitCode = 1;
  }
  return verdicts;
}

function isNeededForRatio(name, { against }) {
  if (name === BY_HAND) return false;
  return against === undefined || [OURS, "JSON", against].includes(name);
}

if (!settings["no-build"]) prepare(workloads, names);
const inputCounts = {};
for (const workload of workloads) inputCounts[workload.id] = await writeCases(workload);
const verdicts = Object.fromEntries(names.map((name) => [name, verify(name)]));

const rows = [];
for (const workload of workloads) {
  const freshness = Object.fromEntries(names.map((name) => [name, verdicts[name][workload.id]?.fresh]));
  if (!freshness[OURS]) continue;
  const inputs = inputCounts[workload.id];
  console.error(`Timing ${workload.id} on ${inputs} inputs`);
  const samples = await measure(
    workload,
    names.filter((name) => freshness[name] && (!settings.brief || isNeededForRatio(name, workload))),
    rounds,
  );
  rows.push({ ...compare(workload, samples, freshness), inputs });
}

console.log(`\n${speedTables(rows, machine())}`);

const resultsName = settings["save-as"] ?? (settings.save && nameForNode("speed"));
if (resultsName && process.exitCode) fail("Nothing is saved, because a contender was wrong.");
if (resultsName) await saveResults(resultsName, { rounds, rows });
