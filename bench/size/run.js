// Bundle sizes with esbuild. Usage: npm run bench -- size [--save]
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BUILT } from "../support/paths.js";
import { saveResults } from "../support/results.js";
import { table, verdict, whole } from "../support/table.js";
import { BUNDLES, measureBundle, PARSE_BUNDLES, PARSER_LIMIT } from "./bundles.js";

const { values: settings } = parseArgs({ options: { save: { type: "boolean" } } });

const rows = [];
mkdirSync(join(BUILT, "size"), { recursive: true });
for (const bundle of [...BUNDLES, ...PARSE_BUNDLES]) {
  const { code, ...sizes } = await measureBundle(bundle);
  writeFileSync(join(BUILT, "size", `${bundle.name.replace(/\W+/g, ".")}js`), code);
  rows.push({ name: bundle.name, limit: bundle.limit, ...sizes });
}
const [forSpeed, forSize] = rows.slice(-2);
forSpeed.limit = forSize.gzipped + PARSER_LIMIT;

const cells = ({ name, limit, minified, gzipped, parts }) => [
  `\`${name}\``,
  whole(minified),
  whole(minified - parts["main.js"]),
  whole(gzipped),
  limit ? `≤ ${whole(limit)} ${verdict(gzipped <= limit)}` : "",
];
console.log(table(["Bundle, in bytes", "Minified", "Of that, runtime", "Gzipped", "Target"], rows.map(cells)));
console.log("\nThe bundles are in bench/dist/size.");
if (settings.save) await saveResults("size", { unit: "bytes", rows });
