import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as sample from "./support/app.js";
import { AFTER_EDIT, app, EDIT, expectBuildError, FITS, UNMAPPABLE } from "./support/app.js";
import { BUNDLERS, CLASSIC_BUNDLERS } from "./support/bundlers.js";
import { outputOf, outsideRepository, TestProject, type Files } from "./support/project.js";

const MAIN_THAT_CAN_CRASH = `import { crash, report } from "./report.js";
console.log("fails" in globalThis ? crash() : report());
`;

async function buildAndRun(project: TestProject): Promise<string> {
  await outputOf(project.node("build.mjs"));
  return outputOf(project.node("dist/out.cjs"));
}

describe.each([
  ["6.0", { ...BUNDLERS, ...CLASSIC_BUNDLERS }],
  ["7.1", BUNDLERS],
] as const)("on TypeScript %s", (version, scripts) => {
  test.each(Object.entries(scripts))(
    "%s builds, follows an edit, maps lines and reports an error",
    async (_, script) => {
      const project = new TestProject(version, { ...app(), "src/main.ts": MAIN_THAT_CAN_CRASH, "build.mjs": script });
      expect(await buildAndRun(project)).toBe(FITS);
      project.write(EDIT);
      expect(await buildAndRun(project)).toBe(AFTER_EDIT);

      const crashed = await project.node(
        "--enable-source-maps",
        "-e",
        'globalThis.fails = true; require("./dist/out.cjs")',
      );
      expect(crashed.output).toMatch(sample.CRASH_SITE);

      project.write(UNMAPPABLE);
      expectBuildError(await project.node("build.mjs"));
    },
  );
});

/** As Vite's template has it: the root only lists other configs, and `strict` is inherited. */
const SOLUTION: Files = {
  "package.json": { type: "module" },
  "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
  "base.json": {
    compilerOptions: { strict: true, plugins: [{ transform: "typemold/transformer", keys: "snake_case" }] },
  },
  "tsconfig.node.json": { compilerOptions: { strict: false }, include: ["config.ts"] },
  "tsconfig.app.json": {
    extends: "./base.json",
    compilerOptions: {
      ...{ module: "esnext", moduleResolution: "bundler", lib: ["es2022"], types: [], noEmit: true },
      ...{ verbatimModuleSyntax: true, jsx: "react", jsxFactory: "h", paths: { "@/*": ["./src/*"] } },
    },
    include: ["src"],
    exclude: ["src/outside"],
  },
  "config.ts": "export {};\n",
  "src/price.ts": "export interface Price { inCents: number }\n",
  "src/view.tsx": `import { tryMap } from "typemold";
import type { Price } from "@/price";
const h = (_tag: string, _props: null, child: unknown) => child;
export const view = <b>{tryMap<Price>({ in_cents: null }).ok}</b>;
`,
  "src/outside/extra.ts": `import { map } from "typemold";
import type { Price } from "@/price";
export const extra = map<Price>({ in_cents: 5 }).inCents;
`,
  "src/main.ts":
    'import { view } from "./view.tsx";\nimport { extra } from "./outside/extra.ts";\nconsole.log(view, extra);\n',
};

describe.each(["5.9", "7.1"] as const)("on TypeScript %s", (version) => {
  test.each(["vite", "rollup alone", "webpack, with its cache on disk"] as const)(
    "%s honours a solution, paths, .tsx and a file outside include",
    async (name) => {
      expect(await buildAndRun(new TestProject(version, { ...SOLUTION, "build.mjs": BUNDLERS[name] }))).toBe("false 5");
    },
  );

  test("a project needs no tsconfig.json", async () => {
    const project = new TestProject(
      version,
      { ...sample.MODULES, "package.json": {}, "build.mjs": BUNDLERS.esbuild },
      outsideRepository(version),
    );
    expect(await buildAndRun(project)).toBe(sample.MODULES_OUTPUT);
  });

  test("with webpack's cache warm, a file gains a call when a function gains a MapperFor parameter", async () => {
    const project = new TestProject(version, {
      ...app(),
      "build.mjs": BUNDLERS["webpack, with its cache on disk"],
      "src/read.ts": "export const read = <T>(input: unknown) => input as T;\n",
      "src/main.ts": 'import { read } from "./read.js";\nconsole.log(read<{ a: 1 }>({ a: 1, b: 2 }));\n',
    });
    expect(await buildAndRun(project)).toBe("{ a: 1, b: 2 }");
    project.write({
      "src/read.ts": `import type { MapperFor } from "typemold";
export const read = <T>(input: unknown, mapper?: MapperFor<T>) => mapper!.map(input);
`,
    });
    expect(await buildAndRun(project)).toBe("{ a: 1 }");
  });
});

test("ts-loader's type check passes generated code, and keeps the types of calls", async () => {
  const script = CLASSIC_BUNDLERS["webpack with ts-loader, which checks types"];
  const project = new TestProject("5.9", { ...app(), ...sample.MODULES, "build.mjs": script });
  expect(await buildAndRun(project)).toBe(sample.MODULES_OUTPUT);
  project.write({ "src/main.ts": 'import { map } from "typemold";\nexport const n: number = map<string>("");\n' });
  expect((await project.node("build.mjs")).output).toContain("TS2322");
});

test.each(["", "worker: { plugins: () => [typemold()] }"])(
  "Vite compiles a web worker's calls, given {%s}",
  async (more) => {
    const project = new TestProject("7.1", {
      ...app(),
      "index.html": '<script type="module" src="./page.js"></script>',
      "page.js": 'new Worker(new URL("./src/main.ts", import.meta.url), { type: "module" });',
      "build.mjs": `import { build } from "vite";
import typemold from "typemold/vite";
await build({ plugins: [typemold()], ${more} });`,
    });
    await outputOf(project.node("build.mjs"));
    const worker = project.list("dist").find((name) => name.startsWith("assets/main"));
    expect(await outputOf(project.node(`dist/${worker}`))).toBe(FITS);
  },
);

test.each(["6.0", "7.1"] as const)("Rollup alone keeps what another plugin has replaced, on %s", async (version) => {
  const replacer = '{ name: "replace", transform: (code) => code.replace("MODE", "production") }';
  const project = new TestProject(version, {
    ...app(),
    "src/main.ts": 'import { report } from "./report.js";\nconsole.log(...new Set<string>(["MODE"]), report());',
    "build.mjs": BUNDLERS["rollup alone"].replace("[typemold()]", `[${replacer}, typemold()]`),
  });
  expect(await buildAndRun(project)).toBe(`production ${FITS}`);
});

const ROLLUP_COMPILERS = {
  alone: "",
  "beside its official TypeScript plugin": '(await import("@rollup/plugin-typescript")).default(), ',
};

test.each(Object.entries(ROLLUP_COMPILERS))("Rollup %s compiles what an earlier plugin loads", async (_, compiler) => {
  const loader = `{ name: "stamp", load: (id) => (/(report|main).ts$/.test(id) ? read(id) : null) }`;
  const main = 'import { report } from "./report.js";\nconsole.log(report(), "Ada");';
  const project = new TestProject("6.0", {
    ...app(),
    "src/main.ts": main,
    "build.mjs": `import { readFileSync } from "node:fs";
const read = (id) => "// stamped\\n" + readFileSync(id, "utf8").replace('"Ada"', '"Eve"');
${BUNDLERS["rollup alone"].replace("[typemold()]", `[${loader}, ${compiler}typemold()]`)}`,
  });
  expect(await buildAndRun(project)).toBe("Eve 1815 in London Eve");
});

test("esbuild leaves a file that is imported as text alone, and one without calls to later plugins", async () => {
  const later = `{ name: "later", setup: (it) => it.onLoad({ filter: /word.ts$/ }, () => ({ contents: "export default 'later'" })) }`;
  const project = new TestProject("7.1", {
    ...app(),
    "src/word.ts": 'export default "disk";',
    "src/main.ts": `import { report } from "./report.js";
import text from "./report.ts" with { type: "text" };
import word from "./word.js";
console.log(JSON.stringify([report(), text, word]));`,
    "build.mjs": BUNDLERS.esbuild.replace("[typemold()]", `[typemold(), ${later}]`),
  });
  expect(JSON.parse(await buildAndRun(project))).toEqual([FITS, project.read("src/report.ts"), "later"]);
});

test("with webpack's cache warm, a mapper follows the upgrade of a package that only another imports", async () => {
  const installed = (version: string, type: string) => ({
    "package-lock.json": { version },
    "node_modules/inner/package.json": { name: "inner", version },
    "node_modules/inner/index.d.ts": `export type City = ${type};`,
  });
  const project = new TestProject("7.1", {
    ...app(),
    ...installed("1.0.0", "string"),
    "node_modules/outer/package.json": { name: "outer", version: "1.0.0" },
    "node_modules/outer/index.d.ts": 'export type { City } from "inner";',
    "src/city.ts": 'export type { City } from "outer";',
    "build.mjs": BUNDLERS["webpack, with its cache on disk"],
  });
  expect(await buildAndRun(project)).toBe(FITS);
  project.write(installed("1.1.0", "number"));
  expect(await buildAndRun(project)).toBe(AFTER_EDIT);
});

test.each(["rollup alone", "webpack, with its cache on disk"] as const)("%s reads files in UTF-16", async (name) => {
  const project = new TestProject("7.1", { ...app(), "build.mjs": BUNDLERS[name] });
  for (const file of ["src/address.ts", "src/report.ts"]) {
    writeFileSync(project.path(file), `\uFEFF${project.read(file)}`, "utf16le");
  }
  expect(await buildAndRun(project)).toBe(FITS);
});
