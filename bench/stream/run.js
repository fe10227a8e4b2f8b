// Maps JSON Lines and writes them again, in a small heap. Usage: npm run bench -- stream [--records 1000000] [--save]
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { sourceOf, withBuiltProject } from "../support/project.js";
import { saveResults } from "../support/results.js";
import { table, whole } from "../support/table.js";

const HEAP_LIMIT = "--max-old-space-size=64";

const { values: settings } = parseArgs({
  options: { records: { type: "string", default: "1000000" }, save: { type: "boolean" } },
});

const files = { "main.ts": sourceOf("stream/orders.ts"), "order.ts": sourceOf("types/order.ts") };
const figures = await withBuiltProject(files, (folder) => {
  const args = [HEAP_LIMIT, join(import.meta.dirname, "pipe.js"), join(folder, "out/main.js"), settings.records];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
});

const megabytes = (bytes) => `${whole(bytes / 1e6)} MB`;
const kilobytes = (bytes) => `${whole(bytes / 1e3)} kB`;
console.log(
  table(
    [`JSON Lines under \`${HEAP_LIMIT}\``, "Measured"],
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
  ),
);
if (settings.save) await saveResults("stream", figures);
