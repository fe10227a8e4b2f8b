// Maps JSON Lines and writes them again, in a small heap. Usage: npm run bench -- stream [--records 1000000] [--save]
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { streamTable } from "../report/tables.js";
import { sourceOf, withBuiltProject } from "../support/project.js";
import { saveResults } from "../support/results.js";

const HEAP_LIMIT = "--max-old-space-size=64";

const { values: settings } = parseArgs({
  options: { records: { type: "string", default: "1000000" }, save: { type: "boolean" } },
});

const files = { "main.ts": sourceOf("stream/orders.ts"), "order.ts": sourceOf("types/order.ts") };
const figures = await withBuiltProject(files, (folder) => {
  const args = [HEAP_LIMIT, join(import.meta.dirname, "pipe.js"), join(folder, "out/main.js"), settings.records];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
});

console.log(streamTable(figures));
if (settings.save) await saveResults("stream", figures);
