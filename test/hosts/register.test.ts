import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as sample from "./support/app.js";
import { app, expectBuildError, FITS, tsconfig, UNMAPPABLE } from "./support/app.js";
import { outputOf, TestProject } from "./support/project.js";

const run = (project: TestProject, file = "src/main.ts") => project.node("--import", "typemold/register", file);

describe.each(["5.9", "6.0", "7.1"] as const)("typemold/register on TypeScript %s", (version) => {
  test.each(["module", "commonjs"] as const)(
    "runs a %s project, traces to its lines, and reports an error",
    async (type) => {
      const project = new TestProject(version, app(type));
      expect(await outputOf(run(project))).toBe(FITS);
      expect((await run(project, "src/crash.ts")).output).toMatch(sample.CRASH_SITE);
      project.write(UNMAPPABLE);
      expectBuildError(await run(project));
    },
  );

  test.each(["module", "commonjs"])(
    "runs cycles and re-exported types as %s, whatever tsconfig.json emits",
    async (type) => {
      const options = { module: "esnext", moduleResolution: "bundler", noEmit: true };
      const project = new TestProject(version, {
        ...sample.MODULES,
        "package.json": { type },
        "tsconfig.json": tsconfig(options),
      });
      expect(await outputOf(run(project))).toBe(sample.MODULES_OUTPUT);
    },
  );

  test("runs .ts, .mts and .cts files together", async () => {
    expect(await outputOf(run(new TestProject(version, sample.MIXED_FORMATS)))).toBe("1 2 3");
  });
});

test.each(["module", "commonjs"] as const)("typemold/register follows paths in a %s project", async (type) => {
  const project = new TestProject("7.1", {
    ...app(type, { module: "preserve", paths: { "@/*": ["./src/*"] } }),
    "script.ts": 'import { report } from "@/report";\nconsole.log(report());\n',
  });
  expect(await outputOf(run(project, "script.ts"))).toBe(FITS);
});

test("typemold/register follows paths to JavaScript and JSON", async () => {
  const project = new TestProject("7.1", {
    ...app("module", { allowJs: true, resolveJsonModule: true, paths: { "@/*": ["./src/*"] } }),
    "src/data.json": "[1]",
    "src/legacy.js": "export const two = 2;\n",
    "src/main.ts": `import data from "@/data.json" with { type: "json" };
import { two } from "@/legacy.js";
console.log(data[0], two);`,
  });
  expect(await outputOf(run(project))).toMatch(/^1 2$/m);
});

describe.each(["6.0", "7.1"] as const)("typemold/register on TypeScript %s, with packages", (version) => {
  test("takes their types for Node where the tsconfig does", async () => {
    const project = new TestProject(version, {
      ...app(),
      "node_modules/store/package.json": { exports: { node: { types: "./node.d.ts" }, default: "./web.js" } },
      "node_modules/store/node.d.ts": "export interface Place { path: string }",
      "node_modules/store/web.d.ts": "export interface Place { url: string }",
      "src/main.ts": `import type { Place } from "store";
import { is } from "typemold";
console.log(is<Place>({ path: "" }));`,
    });
    expect(await outputOf(run(project))).toBe("true");
  });

  test("runs the sources of a linked one that has no tsconfig", async () => {
    const project = new TestProject(version, {
      ...app(),
      "models/package.json": { type: "module", exports: "./index.ts" },
      "models/index.ts": 'import { is } from "typemold";\nexport const isOne = (input: unknown) => is<1>(input);',
      "node_modules/.keep": "",
      "src/main.ts": 'import { isOne } from "models";\nconsole.log(isOne(1), isOne(2));',
    });
    symlinkSync(project.path("models"), project.path("node_modules/models"), "junction");
    expect(await outputOf(run(project))).toBe("true false");
  });
});

test("typemold/register runs top-level await in a package that names no type", async () => {
  const project = new TestProject("7.1", {
    ...app(),
    "package.json": {},
    "src/barrel.ts": 'export * from "./report.js";\n',
    "src/main.ts": 'import { report } from "./barrel.js";\nconsole.log(await Promise.resolve(report()));\n',
  });
  expect(await outputOf(run(project))).toBe(FITS);
});

describe.each(["5.9", "7.1"] as const)(
  "typemold/register on TypeScript %s, with no type in package.json",
  (version) => {
    const SAY_FORMAT = 'console.log(typeof require === "undefined" ? "module" : "commonjs");';
    const SHARED = {
      ...app(),
      "package.json": {},
      "node_modules/hidden/index.js": 'Object.assign(module.exports, { name: "found" });',
      "node_modules/modern/package.json": { type: "module", exports: { import: "./index.js" } },
      "node_modules/modern/index.js": "",
      "node_modules/types/package.json": { exports: { types: "./index.d.ts" } },
      "node_modules/types/index.d.ts": "export type Id = 1;",
      "src/data.json": "[1]",
      "src/here.ts": "export const here = __dirname;",
      "src/slow.ts": "export {};\nif (true) {\n  for await (const _ of []);\n}",
    };

    // Each is a whole entry file.
    const ENTRIES = {
      module: [
        'import "./report.js";',
        'export {}; // require("x"), __dirname\nconst text = "module.exports", o = { module: 1, exports: 2 }; o.module;',
        'import { createRequire } from "node:module";\n{ const require = createRequire(import.meta.url); require("hidden"); }',
        "try {\n  const late = async () => 1, value = await late();\n} finally {}",
        'import "hidden";\nimport "./slow.js";',
        'import "hidden";\nimport "modern";',
        `import type {} from "hidden";\nexport const hint = 'import "hidden"';`,
      ],
      commonjs: [
        "// import.meta\nconst text = `\nawait x`, o = { await: 1 };\nasync function later() { await text; }",
        'import "./report.js";\nif (require.main !== module) throw new Error("not the main module");',
        'import hidden = require("hidden");\nhidden.name;',
        'import { here } from "./here.js";\nhere.length;',
        'import data from "./data.json";\ndata.length;',
        'import { name } from "hidden";\nimport { Id } from "types";\nname.length as Id;',
      ],
    };

    test.each(Object.entries(ENTRIES))("runs as %s what needs it, or would in Node", async (format, entries) => {
      const project = new TestProject(version, SHARED);
      for (const entry of entries) {
        project.write({ "src/main.ts": `${entry}\n${SAY_FORMAT}\n` });
        expect.soft((await run(project)).output, entry).toBe(`${format}\n`);
      }
    });
  },
);

test("typemold/register runs a cycle with decorator metadata in a package that names no type", async () => {
  const service = (name: string, other: string) => `import { ${other} } from "./${other}.js";
@((_: unknown) => {})
export class ${name} { constructor(readonly other: ${other}) {} }`;
  const project = new TestProject("7.1", {
    ...app("commonjs", { experimentalDecorators: true, emitDecoratorMetadata: true }),
    "package.json": {},
    "src/A.ts": service("A", "B"),
    "src/B.ts": service("B", "A"),
    "src/main.ts": 'import { A } from "./A.js";\nconsole.log(A.name);',
  });
  expect(await outputOf(run(project))).toBe("A");
});
