// How the output and the time of `typemold build` grow with a model whose entities refer to each other.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { REPOSITORY } from "../support/paths.js";
import { saveResults } from "../support/results.js";
import { median, rounded } from "../support/statistics.js";
import { table, whole } from "../support/table.js";
import { generateLinkedProject } from "./linked.js";

const ROUNDS = 5;
const folder = mkdtempSync(join(tmpdir(), "typemold-linked-"));
const output = join(folder, "dist");

/** The shell counts the time of the compiler's own processes too. */
function cpuSecondsOfBuild(compiler) {
  rmSync(output, { recursive: true, force: true });
  const command = [process.execPath, join(REPOSITORY, "dist/cjs/hosts/cli.js"), "build", "--compiler", compiler];
  const report = execFileSync("sh", ["-c", '"$@" && times', "sh", ...command], { cwd: folder, encoding: "utf8" });
  const [, ...times] = /(\d+)m([\d.]+)s (\d+)m([\d.]+)s\s*$/.exec(report).map(Number);
  return (times[0] + times[2]) * 60 + times[1] + times[3];
}

function measure(compiler, keyword, entities) {
  generateLinkedProject(folder, entities, keyword, REPOSITORY);
  const times = Array.from({ length: ROUNDS }, () => cpuSecondsOfBuild(join(REPOSITORY, "node_modules", compiler)));
  const files = readdirSync(output, { recursive: true }).filter((name) => name.endsWith(".js"));
  const bytes = files.reduce((sum, name) => sum + statSync(join(output, name)).size, 0);
  return { entities, bytes, seconds: rounded(median(times)) };
}

try {
  const rows = ["typescript", "typescript-7"].flatMap((compiler) =>
    ["interface", "class"].map((keyword) => ({
      compiler,
      keyword,
      sizes: [10, 100].map((entities) => measure(compiler, keyword, entities)),
    })),
  );
  const cells = rows.map(({ compiler, keyword, sizes: [few, many] }) => [
    compiler,
    keyword,
    ...[few, many].flatMap(({ bytes, seconds }) => [whole(bytes), seconds.toFixed(2)]),
    (many.bytes / few.bytes).toFixed(1),
    (many.seconds / few.seconds).toFixed(1),
  ]);
  console.log(table(["Compiler", "Entity", "10: bytes", "CPU s", "100: bytes", "CPU s", "× bytes", "× time"], cells));
  await saveResults("linked-build", { unit: "seconds of CPU time, median", rounds: ROUNDS, rows });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
