// Starts one benchmark, by default the speed table. README.md beside this file lists them and their options.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fail } from "./support/command-line.js";
import { BENCH } from "./support/paths.js";

const BENCHMARKS = ["speed", "published", "http", "size", "import", "growth", "stream", "interfaces", "report"];

const args = process.argv.slice(2);
const name = args[0] === undefined || args[0].startsWith("-") ? "speed" : args.shift();
if (!BENCHMARKS.includes(name)) fail(`There is no benchmark "${name}". Choose from: ${BENCHMARKS.join(", ")}.`);

const nodeAt = args.indexOf("--node");
const node = nodeAt < 0 ? process.execPath : args.splice(nodeAt, 2)[1];
if (node === undefined || !existsSync(node)) fail("--node takes the path of a Node binary.");

process.exitCode = spawnSync(node, [join(BENCH, name, "run.js"), ...args], { stdio: "inherit" }).status ?? 1;
