// Times `parse` and `stringify` on published JSON, beside the peers.
// Usage: npm run bench -- published [--set films,emoji] [--job parse] [--rounds 20] [--no-build] [--save]
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chosen, fail } from "../support/command-line.js";
import { nameForNode, saveResults } from "../support/results.js";
import { table } from "../support/table.js";
import { CONTENDERS, OURS } from "./contenders.js";
import { FOLDER, prepare } from "./prepare.js";
import { SETS } from "./sets.js";
import { summarise } from "./summary.js";

const { values: settings } = parseArgs({
  options: {
    set: { type: "string", short: "s" },
    job: { type: "string", short: "j" },
    rounds: { type: "string", default: "20" },
    "no-build": { type: "boolean" },
    save: { type: "boolean" },
  },
});
const names = chosen(settings, "set", Object.keys(SETS));
const jobs = chosen(settings, "job", Object.keys(CONTENDERS));
const rounds = Number(settings.rounds);
if (!Number.isInteger(rounds) || rounds < 1) fail("--rounds takes a whole number above 0.");
if (settings.save && (settings.set || settings.job))
  fail("--save replaces the published figures, so it takes a full run.");

function measure(set, job) {
  const args = [join(import.meta.dirname, "worker.js"), join(FOLDER, set), job, rounds];
  const row = { set, job, ...JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })) };
  for (const [name, failure] of Object.entries(row.failures)) {
    console.error(`${name} fails to ${job} ${set}, and is not timed: ${failure}`);
    if (name.startsWith(OURS)) process.exitCode = 1;
  }
  return row;
}

if (!settings["no-build"]) await prepare(names);
const rows = [];
for (const job of jobs) {
  const measured = names.map((set) => measure(set, job));
  const summary = summarise(measured, job);
  const cells = [
    ...measured.map(({ set, ratios }) => [set, ...summary.map(({ name }) => ratios[name]?.toFixed(2) ?? "")]),
    ["Geometric mean", ...summary.map(({ mean }) => mean.toFixed(2))],
  ];
  console.log(`\n${table([`Time ÷ JSON.${job}'s`, ...summary.map(({ name }) => name)], cells)}`);
  rows.push(...measured);
}

if (settings.save && process.exitCode) fail("Nothing is saved, because typemold was wrong.");
if (settings.save) await saveResults(nameForNode("published"), { rounds, rows });
