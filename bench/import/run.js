// What importing the runtime adds to a process's start, unbundled. Usage: npm run bench -- import [--rounds 21] [--save]
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { withProject } from "../support/project.js";
import { saveResults } from "../support/results.js";
import { median, rounded } from "../support/statistics.js";
import { table, verdict } from "../support/table.js";

const TARGET_MILLISECONDS = 10;

const { values: settings } = parseArgs({
  options: { rounds: { type: "string", default: "21" }, save: { type: "boolean" } },
});

// Timed inside the process, since Node's own start varies by more than the import takes.
const timed = (load) => `const start = performance.now();\n${load};\nconsole.log(performance.now() - start);\n`;

// A compiled file imports both entries: the one that its author named, and the one that generated code calls.
const files = {
  "nothing.mjs": "export {};",
  "compiled.mjs": 'import "typemold";\nimport "typemold/runtime/0.2.0";',
  "empty.mjs": timed('await import("./nothing.mjs")'),
  "runtime.mjs": timed('await import("./compiled.mjs")'),
  "nothing.cjs": "",
  "compiled.cjs": 'require("typemold");\nrequire("typemold/runtime/0.2.0");',
  "empty.cjs": timed('require("./nothing.cjs")'),
  "runtime.cjs": timed('require("./compiled.cjs")'),
};

function measure(cwd, format, extension) {
  const time = (name) => Number(execFileSync(process.execPath, [`${name}.${extension}`], { cwd, encoding: "utf8" }));
  const pairs = Array.from({ length: Number(settings.rounds) }, () => [time("empty"), time("runtime")]);
  return {
    format,
    empty: rounded(median(pairs.map(([empty]) => empty))),
    runtime: rounded(median(pairs.map(([, runtime]) => runtime))),
    added: rounded(median(pairs.map(([empty, runtime]) => runtime - empty))),
  };
}

const rows = await withProject(files, (folder) => [measure(folder, "ESM", "mjs"), measure(folder, "CommonJS", "cjs")]);

const cells = ({ format, empty, runtime, added }) => [
  format,
  ...[empty, runtime, added].map((milliseconds) => milliseconds.toFixed(1)),
  `< ${TARGET_MILLISECONDS} ${verdict(added < TARGET_MILLISECONDS)}`,
];
console.log(table(["Import, in ms", "Empty module", "typemold", "Added", "Target"], rows.map(cells)));
if (settings.save) await saveResults("import", { unit: "milliseconds, median", rows });
