// Writes the saved results into the manual's tables, and draws its chart. Usage: npm run bench -- report
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { OURS_FOR_SIZE } from "../speed/contenders.js";
import { timeTable } from "../speed/report/tables.js";
import { workloadNamed } from "../speed/workloads.js";
import { fail } from "../support/command-line.js";
import { BENCH, REPOSITORY } from "../support/paths.js";
import { majorOf, writeFormatted } from "../support/results.js";
import { drawChart } from "./chart.js";
import * as tables from "./tables.js";

const PAGES = ["README.md", "docs/performance.md"];
/** A page asks for a table with this pair of comments, and all that is between them is replaced. */
const PLACE = /(<!-- figures: (\w+) -->)[^]*?(<!-- end of figures -->)/g;
const HEADLINE_ROWS = ["parseOrder", "parseEvents", "stringifyOrder", "order", "events", "classes", "webhooks"];

const read = (name) => JSON.parse(readFileSync(join(BENCH, "results", `${name}.json`), "utf8"));

function runsOf(name) {
  const files = readdirSync(join(BENCH, "results")).filter((file) =>
    new RegExp(`^${name}-node\\d+\\.json$`).test(file),
  );
  return files.sort().map((file) => read(file.replace(".json", "")));
}

const [speed, http] = [runsOf("speed"), runsOf("http")];
const isAgainst =
  (name) =>
  ({ id }) =>
    workloadNamed(id)?.against === name;
const [isOnText, isOnData] = [isAgainst("JSON"), isAgainst(undefined)];
const headline = speed.map((run) => ({
  ...run,
  rows: HEADLINE_ROWS.flatMap((id) => run.rows.filter((row) => row.id === id)),
}));

function machineOf([{ machine }]) {
  const versions = new Intl.ListFormat("en-GB").format(speed.map((run) => run.machine.node.slice(1)));
  const peers = Object.entries(JSON.parse(readFileSync(join(BENCH, "package.json"), "utf8")).dependencies)
    .filter(([name]) => name !== "typescript")
    .map((peer) => peer.join(" "));
  return `Node ${versions}, on ${machine.cores} shared cores of an ${machine.cpu}. The other libraries are ${peers.join(", ")}.`;
}

const FIGURES = {
  headline: () => tables.ratioTable("typemold's time ÷ that of", headline, () => true, { names: true }),
  text: () => tables.ratioTable("typemold's time ÷ bare `JSON`'s", speed, isOnText),
  unsuited: () => tables.ratioTable('Time ÷ that with `optimize: "size"`', speed, isAgainst(OURS_FOR_SIZE)),
  data: () => tables.ratioTable("typemold's time ÷ the fastest peer's", speed, isOnData, { names: true }),
  times() {
    // A brief run leaves some contenders out.
    const countOf = (run) => run.rows.flatMap(({ contenders }) => contenders).length;
    const [{ machine, rows }] = speed.toSorted((a, b) => countOf(b) - countOf(a));
    return timeTable(rows, `Nanoseconds a call, Node ${majorOf(machine)}`);
  },
  http: () => tables.httpTable(http),
  size: () => tables.sizeTable(read("size")),
  import: () => tables.importTable(read("import")),
  stream: () => tables.streamTable(read("stream")),
  growth: () => tables.growthTable(read("growth")),
  build: () => tables.buildTable(read("build-cost")),
  rebuild: () => tables.rebuildTable(read("build-cost")),
  machine: () => machineOf(speed),
};

for (const page of PAGES) {
  const path = join(REPOSITORY, page);
  const text = readFileSync(path, "utf8").replace(PLACE, (_, start, name, end) => {
    if (!Object.hasOwn(FIGURES, name)) fail(`${page} asks for the figures "${name}", and there are none.`);
    return [start, FIGURES[name](), end].join("\n\n");
  });
  await writeFormatted(path, text);
}
writeFileSync(join(REPOSITORY, "docs/speed.svg"), drawChart({ speed, http }));
console.log(`Wrote ${PAGES.join(", ")} and docs/speed.svg`);
