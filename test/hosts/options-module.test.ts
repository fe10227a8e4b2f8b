// No file imports the options module, so each host has to be told that calls depend on it.
import { expect, test } from "vitest";
import { app, FITS, tsconfig } from "./support/app.js";
import { BUNDLERS } from "./support/bundlers.js";
import { outputOf, TestProject, type Files } from "./support/project.js";
import { WATCHERS } from "./support/watchers.js";

const plugins = [{ transform: "typemold/transformer", options: "./src/wire.ts" }];

const withModule = (type: "module" | "commonjs" = "module", compilerOptions: object = {}): Files => ({
  ...app(type),
  "tsconfig.json": tsconfig({ plugins, ...compilerOptions }),
  "src/wire.ts": `import { options } from "typemold";
import { keys } from "./case.js";
export default options({ keys, converters: [(text: string): string => text.toUpperCase()] });
`,
  "src/case.ts": 'export const keys = "camelCase";\n',
});
const BEFORE = FITS.replace("Ada", "ADA").replace("London", "LONDON");
const EDIT = { "src/case.ts": 'export const keys = "CONSTANT_CASE";\n' };
const AFTER = "missing_key at NAME";

async function expectFollowed(project: TestProject, buildAndRun: () => Promise<string>) {
  expect(await buildAndRun()).toContain(BEFORE);
  project.write(EDIT);
  expect(await buildAndRun()).toContain(AFTER);
}

test.each(["Vite's dev server", "esbuild"] as const)("a watch in %s follows it", async (name) => {
  const project = new TestProject("7.1", { ...withModule(), "watch.mjs": WATCHERS[name] });
  const watcher = project.startNode("watch.mjs");
  await expect.poll(watcher.output).toContain(BEFORE);
  await expect.poll(() => (project.write(EDIT), watcher.output()), { interval: 700 }).toContain(AFTER);
});

test("webpack's cache follows it", async () => {
  const project = new TestProject("7.1", { ...withModule(), "build.mjs": BUNDLERS["webpack, with its cache on disk"] });
  await expectFollowed(project, async () => {
    await outputOf(project.node("build.mjs"));
    return outputOf(project.node("dist/out.cjs"));
  });
});

test("tspc --incremental follows it", async () => {
  const project = new TestProject("6.0", withModule("module", { incremental: true }));
  await expectFollowed(project, async () => {
    await outputOf(project.node(project.tool("ts-patch/bin/tspc.js")));
    return outputOf(project.node("dist/main.js"));
  });
});

test("ts-node reads it, though its program has only the files that are imported", async () => {
  const project = new TestProject("6.0", {
    ...withModule("commonjs"),
    "src/wire.ts": 'import { options } from "typemold";\nexport default options({ keys: "CONSTANT_CASE" });\n',
    "src/main.ts": `import { stringify } from "typemold";
declare const console: { log(text: string): void };
console.log(stringify<{ a: 1 }>({ a: 1 }));`,
  });
  const tsNode = project.node(project.tool("ts-node/dist/bin.js"), "--compiler", "ts-patch/compiler", "src/main.ts");
  expect(await outputOf(tsNode)).toBe('{"A":1}');
});

test("Jest's cache follows it", async () => {
  const project = new TestProject("7.1", {
    ...withModule("commonjs"),
    "jest.config.json": {
      transform: { "\\.ts$": "typemold/jest" },
      moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
      cacheDirectory: "cache",
    },
    "main.test.js": 'test("main", () => void require("./src/main.ts"));',
  });
  await expectFollowed(project, () => outputOf(project.node(project.tool("jest/bin/jest.js"))));
});
