// Edits that change a mapper from where no import of the calling file leads.
import { execFileSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { app, EDIT, FITS } from "./support/app.js";
import { BUNDLERS } from "./support/bundlers.js";
import { outputOf, TestProject, type Files } from "./support/project.js";
import { withPluginEntry } from "./support/warning.js";
import { WATCHERS } from "./support/watchers.js";

const adding = (key: string) => `export {};\ndeclare module "../user.js" { interface User { ${key}: string } }\n`;

/** `read` is three imports away from its call. */
const FAR_FUNCTION: Files = {
  "src/read.ts": "export const read = <T>(input: unknown) => input as T;\n",
  "src/far.ts": 'export * from "./read.js";\n',
  "src/near.ts": 'export * from "./far.js";\n',
  "src/use.ts": 'import { read } from "./near.js";\nexport const used = read<{ a: 1 }>({ a: 1, b: 2 });\n',
  "src/main.ts": `import { report } from "./report.js";
import { used } from "./use.js";
console.log(report(), Object.keys(used).join("+"));`,
};
const GAINS_PARAMETER = {
  "src/read.ts": `import type { MapperFor } from "typemold";
export const read = <T>(input: unknown, mapper?: MapperFor<T>) => (mapper ? mapper.map(input) : { stale: 1 });
`,
};

const GAINS_WRITER = {
  "src/read.ts": `import type { WriterFor } from "typemold";
export const read = <T>(input: unknown, writer?: WriterFor<T>) => (writer ? writer.serialize(input as T) as T : { stale: 1 });
`,
};

const RSPACK = BUNDLERS["rspack with swc, with its cache on disk"];

test.each([
  ["webpack", BUNDLERS["webpack, with its cache on disk"]],
  ["typemold/loader in webpack", BUNDLERS["typemold/loader, with webpack's cache on disk"]],
  ["Rspack", RSPACK],
])("the cache of %s sees a new augmentation and a distant WriterFor, and is of use otherwise", async (_, script) => {
  const counting = script.replace(
    "compiler.close(",
    'console.log("built:", stats.toJson({ all: false, modules: true, cachedModules: true }).modules.filter((it) => it.built).map((it) => it.name).join()); compiler.close(',
  );
  const project = new TestProject("7.1", { ...app(), ...FAR_FUNCTION, "build.mjs": counting });
  const after = async (edit: Files) => {
    project.write(edit);
    return `${await outputOf(project.node("build.mjs"))}\n${await outputOf(project.node("dist/out.cjs"))}`;
  };
  expect(await after({})).toMatch(new RegExp(`built:.*report.*${FITS} a\\+b$`, "s"));
  expect(await after({ "src/types/more.d.ts": adding("age") })).toMatch(/missing_key at age a\+b$/);
  expect(await after(GAINS_WRITER)).toMatch(/missing_key at age a$/);
  // A bundler distrusts a file that was written just before its build, for a time that it does not tell.
  let edits = 0;
  await expect.poll(() => after({ "src/unrelated.ts": `export const n = ${edits++};` })).not.toMatch(/built:.*report/);
});

test("typemold/loader in webpack mends a module that came from the cache before the loader had run", async () => {
  const script = BUNDLERS["typemold/loader, with webpack's cache on disk"].replace(
    " entry,",
    " entry: process.argv.slice(2), parallelism: 1,",
  );
  const project = new TestProject("7.1", { ...app(), "src/first.ts": 'import "./main.js";', "build.mjs": script });
  // A bundler distrusts a file that was written just before its build.
  const past = new Date(Date.now() - 60_000);
  for (const name of ["tsconfig.json", "package.json", ...project.list("src").map((it) => `src/${it}`)])
    utimesSync(project.path(name), past, past);
  await outputOf(project.node("build.mjs", "./src/first.ts"));
  project.write({ "src/types/more.d.ts": adding("age") });
  await outputOf(project.node("build.mjs", "./src/report.ts", "./src/first.ts"));
  expect(await outputOf(project.node("dist/out.cjs"))).toBe("missing_key at age");
});

test("where no marker can be written, nothing is taken from webpack's cache", async () => {
  const script = BUNDLERS["webpack, with its cache on disk"];
  const project = new TestProject("7.1", { ...app(), "cache/typemold": "a file, and no folder", "build.mjs": script });
  for (let time = 0; time < 2; time++) await outputOf(project.node("build.mjs"));
  project.write({ "src/types/more.d.ts": adding("age") });
  await outputOf(project.node("build.mjs"));
  expect(await outputOf(project.node("dist/out.cjs"))).toBe("missing_key at age");
});

test("typemold/loader in Rspack, which runs too late to mend its cache, fails", async () => {
  const script = RSPACK.replace("plugins: [typemold()], ", "").replace(
    "rules: [",
    'rules: [{ test: /\\.ts$/, enforce: "pre", loader: "typemold/loader" }, ',
  );
  const project = new TestProject("7.1", { ...app(), "build.mjs": script });
  expect(await outputOf(project.node("build.mjs"))).toBe("");
  project.write({ "src/types/more.d.ts": adding("age") });
  const { status, output } = await project.node("build.mjs");
  expect(output).toContain("error TS92004: typemold: src/types/more.d.ts");
  expect(status).not.toBe(0);
  await outputOf(project.node("build.mjs"));
  expect(await outputOf(project.node("dist/out.cjs"))).toBe("missing_key at age");
});

test.each([
  ...Object.entries(WATCHERS).filter(([name]) => name !== "Vite's dev server"),
  [
    "typemold/loader",
    WATCHERS.webpack.replace(
      "plugins: [typemold()]",
      'module: { rules: [{ test: /\\.ts$/, loader: "typemold/loader" }] }',
    ),
  ],
])("a watch in %s sees new augmentations and a distant MapperFor", async (_, script) => {
  const files = { ...app(), ...FAR_FUNCTION, "src/old/plain.ts": "export {};\n", "watch.mjs": script };
  const project = new TestProject("7.1", files);
  const watcher = project.startNode("watch.mjs");
  await expect.poll(watcher.output).toContain(`${FITS} a+b`);
  let saves = 0;
  for (const [edit, expected] of [
    // A watcher may start to listen only after it has reported its build, so these are made anew until one is noticed.
    [() => ({ [`src/new${saves++}/more.d.ts`]: adding("age") }), /^missing_key at age a\+b$/m],
    [() => ({ "src/old/plain.ts": adding("size") }), /missing_key at size.* a\+b$/m],
    [() => GAINS_PARAMETER, /missing_key at \w+ a$/m],
  ] as const) {
    await expect.poll(() => (project.write(edit()), watcher.output()), { interval: 700 }).toMatch(expected);
  }
});

const UPPER_CASE_KEYS = { keys: "CONSTANT_CASE" };

test.each([["--incremental"], ["--build"]])("tspc %s follows an edit to nothing but the plugin entry", async (flag) => {
  const project = new TestProject("6.0", app("module", { incremental: true }));
  const build = () => outputOf(project.node(project.tool("ts-patch/bin/tspc.js"), flag));
  await build();
  project.write(withPluginEntry(UPPER_CASE_KEYS, { incremental: true }));
  await build();
  expect(await outputOf(project.node("dist/main.js"))).toContain("missing_key at NAME");
  const upToDate = await outputOf(project.node(project.tool("ts-patch/bin/tspc.js"), "--build", "--dry"));
  expect(upToDate).toContain("is up to date");
});

test("tspc --watch follows an edit to nothing but the plugin entry", async () => {
  const project = new TestProject("6.0", app());
  const watcher = project.startNode(project.tool("ts-patch/bin/tspc.js"), "--watch", "--preserveWatchOutput");
  await expect.poll(watcher.output).toContain("Found 0");
  const afterSaving = () => (project.write(withPluginEntry(UPPER_CASE_KEYS)), project.read("dist/report.js"));
  await expect.poll(afterSaving, { interval: 700 }).toContain("NAME");
});

test.each([
  ["related src/city.ts --run", "{ plugins: [typemold()] }"],
  ["run --changed", "{ test: { projects: [{ plugins: [typemold()] }] } }"],
])("vitest %s runs the tests whose mappers an edited type reaches", async (command, settings) => {
  const project = new TestProject("7.1", {
    ...app(),
    "vitest.config.js": `import typemold from "typemold/vite";\nexport default ${settings};\n`,
    "mapping.test.js": 'import { test } from "vitest";\nimport "./src/main.js";\ntest("main", () => {});\n',
    "other.test.js": 'import { test } from "vitest";\ntest("other", () => {});\n',
  });
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
      cwd: project.folder,
    });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Start");
  project.write(EDIT);
  const output = await outputOf(
    project.node(project.tool("vitest/vitest.mjs"), ...command.split(" "), "--reporter=verbose"),
  );
  expect(output).toContain("mapping.test.js");
  expect(output).not.toContain("other.test.js");
});
