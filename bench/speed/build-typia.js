// Compiles one of typia's modules. Its transformer needs only a program, so no compiler has to be patched.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { BENCH, BUILT } from "../support/paths.js";
import { sourceOf } from "../support/project.js";

const require = createRequire(import.meta.url);
const outDir = join(BUILT, "typia");

/** `folders` has the `rootDir` and the `outDir`. */
export function compileWithTypia(files, folders) {
  const ts = require("typescript");
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    strict: true,
    skipLibCheck: true,
    types: [],
    ...folders,
  };
  const host = ts.createCompilerHost(options);
  // typia reads doc comments as constraints, and refuses some of those in the webhook types.
  host.readFile = (path) => {
    const text = ts.sys.readFile(path);
    return path.endsWith("webhooks-types/schema.d.ts") ? text.replace(/\/\*\*[^]*?\*\//g, "") : text;
  };
  const program = ts.createProgram(files, options, host);
  const diagnostics = [...ts.getPreEmitDiagnostics(program)];
  const addDiagnostic = (diagnostic) => diagnostics.push(diagnostic);
  // Without `finite`, typia takes NaN for a number, which no other contender does.
  const transformer = require("typia/lib/transform").default(program, { finite: true }, { addDiagnostic });
  program.emit(undefined, undefined, undefined, false, { before: [transformer] });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
}

/** Does nothing if the output is up to date. */
export function buildTypia(module) {
  const entry = `speed/contenders/typia/${module}.ts`;
  const types = readdirSync(join(BENCH, "types")).map((file) => `types/${file}`);
  const sources = [entry, ...types, "speed/build-typia.js", "package-lock.json", "../package-lock.json"];
  const hash = createHash("sha256").update(sources.map(sourceOf).join()).digest("hex");
  const stamp = join(outDir, `${module}.hash`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  compileWithTypia([join(BENCH, entry)], { rootDir: BENCH, outDir });
  writeFileSync(stamp, hash);
}
