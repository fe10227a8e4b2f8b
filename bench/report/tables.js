// The tables of the manual, from saved results. A `run` is the results of one version of Node.
import { workloadNamed } from "../speed/workloads.js";
import { majorOf } from "../support/results.js";
import { table, whole } from "../support/table.js";

const nodesOf = (runs) => runs.map(({ machine }) => `Node ${majorOf(machine)}`);
const twoPlaces = (value) => value?.toFixed(2) ?? "";

/** Our time over that of what the workload is set against, or else over the fastest peer's. `names` says whether to name that side, where it differs from row to row. */
export function ratioTable(heading, runs, isWanted, { names = false } = {}) {
  const titles = new Map(runs.flatMap(({ rows }) => rows.filter(isWanted).map(({ id, title }) => [id, title])));
  const cell = ({ rows }, id) => {
    const row = rows.find((it) => it.id === id);
    const peer = row?.contenders.find(({ name }) => name === workloadNamed(id)?.against) ?? row?.peer;
    return peer && names ? `${peer.name} ${twoPlaces(peer.ratio)}` : twoPlaces(peer?.ratio);
  };
  const cells = [...titles].map(([id, title]) => [title, ...runs.map((run) => cell(run, id))]);
  return table([heading, ...nodesOf(runs)], cells);
}

export function httpTable(runs) {
  const cells = runs[0].rows.map(({ framework, library }, index) => [
    `${framework}, ${library}`,
    ...runs.map(({ rows }) => `${whole(rows[index].requestsPerSecond)} (${whole(rows[index].serverMicroseconds)} µs)`),
  ]);
  return table(["Requests a second (the server's CPU time for one)", ...nodesOf(runs)], cells);
}

export function sizeTable({ rows }) {
  const cells = rows.map(({ name, minified, gzipped }) => [
    name.replace(/^\S+/, "`$&`"),
    whole(minified),
    whole(gzipped),
  ]);
  return table(["Bundle, in bytes", "Minified", "Gzipped"], cells);
}

export function importTable({ rows }) {
  const cells = rows.map(({ format, added }) => [format, added.toFixed(1)]);
  return table(["Importing the runtime", "Milliseconds"], cells);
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

export function growthTable({ rows }) {
  const dimensions = new Map(rows.map(({ id, title, sizes }) => [id, `${title}, ${sizes.map(whole).join(" → ")}`]));
  const cell = (id, job) => {
    const row = rows.find((it) => it.id === id && it.job === job);
    return row ? `${row.nanoseconds.ratio.toFixed(1)} (${row.bytes.ratio.toFixed(1)})` : "";
  };
  const cells = [...dimensions].map(([id, title]) => [
    title,
    ...["valid", "invalid", "compile"].map((job) => cell(id, job)),
  ]);
  return table(["Growth in time (and in bytes allocated)", "Valid input", "Invalid input", "Compile step"], cells);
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
