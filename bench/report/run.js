// Writes the saved results into the manual's tables, and draws its chart. Usage: npm run bench -- report
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../support/command-line.js";
import { BENCH, REPOSITORY } from "../support/paths.js";
import { writeFormatted } from "../support/results.js";
import { drawChart } from "./chart.js";
import * as tables from "./tables.js";

const PAGES = ["README.md", "docs/performance.md"];
/** A page asks for a table with this pair of comments, and all that is between them is replaced. */
const PLACE = /(<!-- figures: (\w+) -->)[^]*?(<!-- end of figures -->)/g;
const PEERS = ["ajv", "arktype", "fast-json-stringify", "sury", "typia", "zod"];

const read = (name) => JSON.parse(readFileSync(join(BENCH, "results", `${name}.json`), "utf8"));

function runsOf(name) {
  const files = readdirSync(join(BENCH, "results")).filter((file) =>
    new RegExp(`^${name}-node\\d+\\.json$`).test(file),
  );
  return files.sort().map((file) => read(file.replace(".json", "")));
}

const published = runsOf("published");

function machineOf(runs) {
  const list = (items) => new Intl.ListFormat("en-GB").format(items);
  const [{ machine }] = runs;
  const { dependencies } = JSON.parse(readFileSync(join(BENCH, "package.json"), "utf8"));
  const peers = list(PEERS.map((name) => `${name} ${dependencies[name]}`));
  const versions = list(runs.map((run) => run.machine.node.slice(1)));
  return `Node ${versions}, on ${machine.cores} shared cores of an ${machine.cpu}. The other libraries are ${peers}.`;
}

const FIGURES = {
  means: () => tables.meanTable(published),
  sets: () => tables.setTable(published),
  size: () => tables.sizeTable(read("size")),
  build: () => tables.buildTable(read("build-cost")),
  rebuild: () => tables.rebuildTable(read("build-cost")),
  machine: () => machineOf(published),
};

for (const page of PAGES) {
  const path = join(REPOSITORY, page);
  const text = readFileSync(path, "utf8").replace(PLACE, (_, start, name, end) => {
    if (!Object.hasOwn(FIGURES, name)) fail(`${page} asks for the figures "${name}", and there are none.`);
    return [start, FIGURES[name](), end].join("\n\n");
  });
  await writeFormatted(path, text);
}
writeFileSync(join(REPOSITORY, "docs/speed.svg"), drawChart(published));
console.log(`Wrote ${PAGES.join(", ")} and docs/speed.svg`);
