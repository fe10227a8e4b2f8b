// The tables of the manual, from saved results. A `run` is the results of one version of Node.
import { OURS, OURS_SHARED } from "../published/contenders.js";
import { SETS } from "../published/sets.js";
import { summarise } from "../published/summary.js";
import { majorOf } from "../support/results.js";
import { table, whole } from "../support/table.js";

const nodesOf = (runs) => runs.map(({ machine }) => `Node ${majorOf(machine)}`);
const twoPlaces = (value) => value?.toFixed(2) ?? "";

const OUR_CALLS = [
  { job: "parse", name: OURS, title: "`parse`" },
  { job: "parse", name: OURS_SHARED, title: '`parse` with `strings: "shared"`' },
  { job: "stringify", name: OURS, title: "`stringify`" },
];

export function meanTable(runs) {
  const cells = OUR_CALLS.map(({ job, name, title }) => [
    title,
    ...runs.map(({ rows }) => {
      const { mean, best, worst } = summarise(rows, job).find((it) => it.name === name);
      return `**${twoPlaces(mean)}** (${twoPlaces(best)} to ${twoPlaces(worst)})`;
    }),
  ]);
  return table(["Time ÷ bare `JSON`'s: mean (range)", ...nodesOf(runs)], cells);
}

export function setTable(runs) {
  const cells = Object.entries(SETS).map(([set, [title]]) => {
    const rowIn = ({ rows }, job) => rows.find((it) => it.set === set && it.job === job);
    const ratiosOf = ({ job, name }) => runs.map((run) => twoPlaces(rowIn(run, job).ratios[name])).join(" / ");
    return [title, whole(rowIn(runs[0], "parse").characters), ...OUR_CALLS.map(ratiosOf)];
  });
  const heading = `Node ${runs.map(({ machine }) => majorOf(machine)).join(" / ")}`;
  return table([heading, "Characters a text", "`parse`", "with shared strings", "`stringify`"], cells);
}

export function sizeTable({ rows }) {
  const cells = rows.map(({ name, minified, gzipped }) => [
    name.replace(/^\S+/, "`$&`"),
    whole(minified),
    whole(gzipped),
  ]);
  return table(["Bundle, in bytes", "Minified", "Gzipped"], cells);
}

export function httpTable(runs) {
  const cells = runs[0].rows.map(({ framework, library }, index) => [
    `${framework}, ${library}`,
    ...runs.map(({ rows }) => `${whole(rows[index].requestsPerSecond)} (${whole(rows[index].serverMicroseconds)} µs)`),
  ]);
  return table(["Requests a second (the server's CPU time for one)", ...nodesOf(runs)], cells);
}

export function streamTable(figures) {
  const megabytes = (bytes) => `${whole(bytes / 1e6)} MB`;
  const kilobytes = (bytes) => `${whole(bytes / 1e3)} kB`;
  return table(
    ["JSON Lines in a heap of 64 MB", "Measured"],
    [
      ["Records mapped and written again, byte for byte", whole(figures.records)],
      ["Size", megabytes(figures.bytes)],
      ["Time, with hashing and the reader's stalls", `${figures.seconds.toFixed(1)} s`],
      ["Records a second", whole(figures.records / figures.seconds)],
      ["Largest heap sampled", megabytes(figures.mostHeapBytes)],
      ["Peak resident memory", megabytes(figures.mostResidentBytes)],
      ["Most input read ahead of a stalled reader", kilobytes(figures.mostBytesAhead)],
      ["Input read before an early exit closed the source", kilobytes(figures.bytesBeforeEarlyExit)],
    ],
  );
}

const project = ({ typescript, files }) => [typescript, whole(files)];

export function buildTable({ rows }) {
  const cells = rows.map((row) => {
    const { calls, idle, busy } = row;
    return [...project(row), whole(calls), ...[idle.tsc, idle.typemold, idle.ratio, busy?.ratio].map(twoPlaces)];
  });
  return table(["TypeScript", "Files", "Calls", "`tsc`, s", "typemold, s", "Ratio", "On a busy machine"], cells);
}

export function rebuildTable({ rows }) {
  const cells = rows.map((row) => [...project(row), ...Object.values(row.rebuild).map(twoPlaces)]);
  return table(
    ["TypeScript", "Files", "`tsc --incremental`", "typemold, `--incremental`", "typemold, `--watch`"],
    cells,
  );
}
