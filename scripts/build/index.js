import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hostBundles, runtimeBundles } from "./bundles.js";
import { declarations } from "./declarations.js";
import { manualAsText } from "./manual.js";

/** A test that runs meanwhile sees the old file or the new one, and never a part of either. */
function replaceFile(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

function removeAllBut(kept) {
  for (const entry of readdirSync("dist", { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile() && !kept.has(path) && !path.endsWith(".tmp")) rmSync(path, { force: true });
  }
}

process.chdir(join(import.meta.dirname, "../.."));

// ts-patch and bundlers read these from the nearest package.json.
const { tsp, sideEffects } = JSON.parse(readFileSync("package.json", "utf8"));
const manifest = ["cjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects, tsp }, null, 2)}\n`];

const parts = await Promise.allSettled([runtimeBundles(), hostBundles(), declarations()]);
const failures = parts.filter((part) => part.status === "rejected");
const files = new Map(
  [manifest, ...parts.flatMap((part) => part.value ?? [])].map(([name, text]) => [join("dist", name), text]),
);

for (const [path, text] of files) replaceFile(path, text);
replaceFile("llms.txt", manualAsText());
for (const { reason } of failures) console.error(reason.message);
if (failures.length === 0) removeAllBut(files);
else process.exitCode = 1;
