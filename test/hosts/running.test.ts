import { describe, expect, test } from "vitest";
import { RUNTIME_SPECIFIER } from "../../transformer/emit/code/print.js";
import * as sample from "./support/app.js";
import { AFTER_EDIT, app, EDIT, expectBuildError, FITS, UNMAPPABLE } from "./support/app.js";
import { outputOf, TestProject } from "./support/project.js";

const JEST = {
  transform: { "\\.[cm]?tsx?$": "typemold/jest" },
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  cacheDirectory: "<rootDir>/cache",
};

const jest = (project: TestProject, ...args: string[]) =>
  project.node("--experimental-vm-modules", project.tool("jest/bin/jest.js"), ...args);

describe.each([
  ["5.9", "commonjs", {}],
  ["6.0", "module", { extensionsToTreatAsEsm: [".ts"] }],
  ["7.1", "commonjs", {}],
  ["7.1", "module", {}],
] as const)("typemold/jest on TypeScript %s, in a %s package with %o", (version, type, settings) => {
  test("runs, follows an edit with its cache warm, traces to the user's lines, and reports an error", async () => {
    const project = new TestProject(version, {
      ...app(type),
      "jest.config.json": { ...JEST, ...settings },
      "report.test.ts": 'import { report } from "./src/report.js";\ntest("report", () => console.log(report()));\n',
      "crash.test.ts": 'import { crash } from "./src/report.js";\ntest("crash", () => crash());\n',
    });
    expect(await outputOf(jest(project, "report.test"))).toContain(FITS);
    project.write(EDIT);
    expect(await outputOf(jest(project, "report.test"))).toContain(AFTER_EDIT);
    expect((await jest(project, "crash.test")).output).toMatch(sample.CRASH_SITE);
    project.write(UNMAPPABLE);
    expectBuildError(await jest(project, "report.test"));
  });
});

test("Jest fails when it watches in band, where it would be stale", async () => {
  const project = new TestProject("7.1", { ...app(), "jest.config.json": JEST, "a.test.ts": 'test("a", () => {});' });
  const watcher = project.startNode(project.tool("jest/bin/jest.js"), "--watchAll", "--runInBand");
  await expect.poll(watcher.output).toMatch(/error TS92002: .* Watch without --runInBand/);
});

test("Jest passes when it watches with workers", async () => {
  const project = new TestProject("7.1", { ...app(), "jest.config.json": JEST, "a.test.ts": 'test("a", () => {});' });
  const watcher = project.startNode(project.tool("jest/bin/jest.js"), "--watchAll");
  await expect.poll(watcher.output).toContain("Ran all test suites");
  expect(watcher.output()).not.toContain("--runInBand");
});

test("a mock's factory may use JSX, imports and constants", async () => {
  const project = new TestProject("7.1", {
    ...app("commonjs", { jsx: "react-jsx" }),
    "jest.config.json": JEST,
    "node_modules/react/jsx-runtime.js": "exports.jsx = (tag) => `<${tag}>`;",
    "src/word.ts": 'export const word = "imported";',
    "mock.test.tsx": `import { word } from "./src/word.js";
import { report } from "./src/report.js";
const constant = "constant";
jest.mock("./src/report.js", () => {
  const parts = { view: <b />, word, constant };
  return { report: async () => [...Object.values(parts), (await import("./src/word.js")).word].join(" ") };
});
test("mock", async () => expect(await report()).toBe("<b> imported constant imported"));
`,
  });
  expect(await outputOf(project.node(project.tool("jest/bin/jest.js")))).toContain("1 passed");
});

test("Jest hoists mocks, measures coverage, and can require every runtime entry", async () => {
  const project = new TestProject("7.1", {
    ...app("commonjs"),
    "jest.config.json": JEST,
    "mock.test.ts": `import { expect, jest, test } from "@jest/globals";
import { report } from "./src/report.js";
jest.mock("./src/report.js", () => ({ report: () => "mocked" }));
test("mock", () => expect(report()).toBe("mocked"));
`,
    "entries.test.ts": `import "./src/main.js";
test.each(["", "${RUNTIME_SPECIFIER.slice("typemold".length)}", "/sources", "/node", "/messages"])("typemold%s", (entry) => {
  expect(Object.keys(require("typemold" + entry)).length).toBeGreaterThan(0);
});
`,
  });
  const output = await outputOf(project.node(project.tool("jest/bin/jest.js"), "--coverage"));
  expect(output).toContain("6 passed");
  expect(output).toMatch(/report\.ts .*\| +[\d,-]*13/);
});

test.each(["5.9", "7.1"] as const)("Vitest runs and reports an error on TypeScript %s", async (version) => {
  const project = new TestProject(version, {
    ...app(),
    "vitest.config.js": 'import typemold from "typemold/vite";\nexport default { plugins: [typemold()] };\n',
    "main.test.ts": 'import { test } from "vitest";\ntest("main", () => import("./src/main.js"));\n',
  });
  const vitest = () => project.node(project.tool("vitest/vitest.mjs"), "run", "--reporter=verbose");
  expect(await outputOf(vitest())).toContain(FITS);
  project.write(UNMAPPABLE);
  expectBuildError(await vitest());
});

const VITEST_APP = {
  ...app(),
  "main.test.js": 'import { test } from "vitest";\ntest("main", () => import("./src/main.js"));\n',
};
const vitestConfig = (settings: string) => `import typemold from "typemold/vite";\nexport default ${settings};\n`;

test("Vitest follows an edited type with its module cache warm", async () => {
  const settings =
    '{ plugins: [typemold()], test: { experimental: { fsModuleCache: true, fsModuleCachePath: "cache" } } }';
  const project = new TestProject("7.1", { ...VITEST_APP, "vitest.config.js": vitestConfig(settings) });
  const vitest = () => outputOf(project.node(project.tool("vitest/vitest.mjs"), "run", "--reporter=verbose"));
  expect(await vitest()).toContain(FITS);
  expect(project.list("cache")).not.toEqual([]);
  project.write(EDIT);
  expect(await vitest()).toContain(AFTER_EDIT);
});

test.each([
  ["one project", "{ plugins: [typemold()] }"],
  ["a list of projects", "{ test: { projects: [{ plugins: [typemold()] }] } }"],
])("Vitest's watch mode follows an edited type in %s", async (_, settings) => {
  const project = new TestProject("7.1", { ...VITEST_APP, "vitest.config.js": vitestConfig(settings) });
  const watcher = project.startNode(project.tool("vitest/vitest.mjs"), "--watch", "--reporter=verbose");
  await expect.poll(watcher.output).toContain("Waiting for file changes");
  expect(watcher.output()).toContain(FITS);
  project.write(EDIT);
  await expect.poll(watcher.output).toContain(AFTER_EDIT);
});
