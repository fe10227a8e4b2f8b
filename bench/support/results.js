import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { BENCH } from "./paths.js";

export const machine = () => ({ node: process.version, cpu: cpus()[0].model, cores: cpus().length });

export const majorOf = ({ node }) => Number.parseInt(node.slice(1));

/** For results that are kept for each version of Node. */
export const nameForNode = (name) => `${name}-node${majorOf(machine())}`;

/** For files that are committed, and so checked by the lint step. */
export async function writeFormatted(filepath, text) {
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

export async function saveResults(name, results) {
  const filepath = join(BENCH, "results", `${name}.json`);
  const text = JSON.stringify({ machine: machine(), ...results });
  mkdirSync(join(BENCH, "results"), { recursive: true });
  await writeFormatted(filepath, text);
  console.log(`Saved bench/results/${name}.json`);
}
