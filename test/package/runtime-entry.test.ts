import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import * as runtime from "../../runtime/generated.js";
import { RUNTIME_SPECIFIER } from "../../transformer/emit/code/print.js";
import { FORMATS } from "../../transformer/constraints/format.js";
import { createProject } from "../support/project.js";

const EMITTERS = join(import.meta.dirname, "../../transformer");

/** Templates write `mold.name`. The printer, which settles the namespace's name, writes `${…}.name`. */
const RUNTIME_NAME = /(?:(?<!type)mold|\(RUNTIME_SPECIFIER\)\})\.(\w+)/g;

test("the runtime's entry exports what the emitters call, and nothing else", () => {
  const files = readdirSync(EMITTERS, { recursive: true, encoding: "utf8" }).filter((name) =>
    /^(emit|constraints)\b.*\.ts$/.test(name),
  );
  const source = files.map((name) => readFileSync(join(EMITTERS, name), "utf8")).join("\n");
  const called = new Set([
    ...Array.from(source.matchAll(RUNTIME_NAME), ([, name]) => name),
    ...Object.values(FORMATS).map(([name]) => name),
  ]);
  expect(Object.keys(runtime).sort()).toEqual([...called].sort());
});

test("generated code names the package's version", () => {
  expect(RUNTIME_SPECIFIER).toBe(`typemold/runtime/${manifest.version}`);
  expect(Object.keys(manifest.exports)).toContain(`./runtime/${manifest.version}`);
});

test.each(["typemold/runtime", "typemold/runtime/0.1.9", "typemold/runtime/1.0.0"])(
  "code that imports %s is told to rebuild, also if it would call nothing there",
  async (specifier) => {
    const body = 'if (process.argv.length > 9) mold.fail();\nconsole.log("ran");';
    const project = createProject({
      "main.mjs": `import * as mold from "${specifier}";\n${body}`,
      "main.cjs": `var mold = require("${specifier}");\n${body}`,
    });
    const at = (name: string) => join(project.folder, name);
    for (const name of ["main.mjs", "main.cjs"]) {
      const entryPoints = [at(name)];
      buildSync({ entryPoints, bundle: true, minify: true, logLevel: "error", outfile: at("esbuild.cjs") });
      await (await rolldown({ input: at(name), logLevel: "silent" })).write({ file: at("rolldown.mjs") });
      for (const file of [name, "esbuild.cjs", "rolldown.mjs"])
        expect(() => project.node(file), `${name} as ${file}`).toThrow(/Error: typemold: .* so rebuild it/);
    }
  },
);
