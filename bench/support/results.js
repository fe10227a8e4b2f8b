import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { BENCH } from "./paths.js";

export const machine = () => ({ node: process.version, cpu: cpus()[0].model, cores: cpus().length });

/** Formatted, since the results are committed and the lint step checks them. */
export async function saveResults(name, results) {
  const filepath = join(BENCH, "results", `${name}.json`);
  const text = JSON.stringify({ machine: machine(), ...results });
  mkdirSync(join(BENCH, "results"), { recursive: true });
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  console.log(`Saved bench/results/${name}.json`);
}
