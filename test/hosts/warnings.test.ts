import { describe, expect, test } from "vitest";
import { app, FITS } from "./support/app.js";
import { BUNDLERS } from "./support/bundlers.js";
import { outputOf, TestProject, type Files, type Finished } from "./support/project.js";
import { expectToFailUntilAccepted, WARNED, WARNING, WARNING_AS_ERROR, withPluginEntry } from "./support/warning.js";

/** The second run has whatever cache the first has left. */
async function expectToWarn(project: TestProject, run: () => Promise<Finished>, options: object = {}): Promise<void> {
  for (const time of ["first", "second"]) {
    const output = await outputOf(run());
    expect(output.match(new RegExp(WARNING, "g")), `${time} run: ${output}`).toHaveLength(1);
  }
  project.write(withPluginEntry({ warnings: "error" }, options));
  const failed = await run();
  expect(failed.output).toMatch(WARNING_AS_ERROR);
  expect(failed.status).not.toBe(0);
}

test.each(Object.entries(BUNDLERS))(
  "%s shows a warning, and fails on an error until it is accepted",
  async (_, script) => {
    const project = new TestProject("7.1", { ...app(), ...WARNED, "build.mjs": script });
    await expectToWarn(project, () => project.node("build.mjs"));
    await expectToFailUntilAccepted(project, () => project.node("build.mjs"));
  },
);

test("Rollup shows a warning again when it is given its cache", async () => {
  const project = new TestProject("7.1", {
    ...app(),
    ...WARNED,
    "build.mjs": `import { rollup } from "rollup";
import typemold from "typemold/rollup";
const onwarn = ({ pluginCode, loc }) => pluginCode && console.log(pluginCode, loc.line);
const build = (cache) => rollup({ input: "src/main.ts", external: [/^[a-z]+(.runtime.*)?$/], plugins: [typemold()], cache, onwarn });
await build((await build()).cache);`,
  });
  expect(await outputOf(project.node("build.mjs"))).toBe("TS92013 5\nTS92013 5");
});

test("Vitest shows a warning, also from its module cache", async () => {
  const project = new TestProject("7.1", {
    ...app(),
    ...WARNED,
    "vitest.config.js": `import typemold from "typemold/vite";
export default { plugins: [typemold()], test: { experimental: { fsModuleCache: true, fsModuleCachePath: "cache" } } };`,
    "main.test.js": 'import { test } from "vitest";\ntest("main", () => import("./src/main.js"));\n',
  });
  await expectToWarn(project, () => project.node(project.tool("vitest/vitest.mjs"), "run"));
  await expectToFailUntilAccepted(project, () => project.node(project.tool("vitest/vitest.mjs"), "run"));
});

test("Jest shows a warning, also from its cache", async () => {
  const project = new TestProject("7.1", {
    ...app("commonjs"),
    ...WARNED,
    "jest.config.json": {
      transform: { "\\.ts$": "typemold/jest" },
      moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
      cacheDirectory: "<rootDir>/cache",
    },
    "main.test.js": 'test("main", () => void require("./src/main"));',
  });
  await expectToWarn(project, () => project.node(project.tool("jest/bin/jest.js")));
  await expectToFailUntilAccepted(project, () => project.node(project.tool("jest/bin/jest.js")));
});

describe.each([
  ["4.9", "ttypescript/bin/tsc", { incremental: true }],
  ["5.9", "ts-patch/bin/tspc.js", { incremental: true }],
  ["6.0", "ts-patch/bin/tspc.js", {}],
] as const)("TypeScript %s with %s and %o", (version, command, options) => {
  test("shows a warning, and follows an edit to nothing but the plugin entry", async () => {
    const project = new TestProject(version, { ...app("module", options), ...WARNED });
    await expectToWarn(project, () => project.node(project.tool(command)), options);
    expect(await outputOf(project.node("dist/main.js"))).toBe(FITS);
    await expectToFailUntilAccepted(project, () => project.node(project.tool(command)), options);
    // It was emitted in spite of its error.
    expect((await project.node("dist/main.js")).output).toContain("Error: typemold: User.coin: ");
  });
});

test.each([
  ["4.9", "ttypescript/bin/tsc", {}],
  ["5.9", "ts-patch/bin/tspc.js", {}],
  ["6.0", "ts-patch/bin/tspc.js", { composite: true }],
] as const)(
  "on TypeScript %s, %s --build with %o is never up to date with an error",
  async (version, command, options) => {
    const project = new TestProject(version, app("module", options));
    const build = () => project.node(project.tool(command), "--build");
    await outputOf(build());
    await expectToFailUntilAccepted(project, build, options);
  },
);

describe("through ts-patch/compiler", () => {
  const commonJs = { module: "commonjs" };
  const files: Files = { ...app("commonjs", commonJs), ...WARNED };

  async function expectToRefuse(project: TestProject, run: () => Promise<Finished>, error: RegExp): Promise<void> {
    for (const { status, output } of [await run(), await run()]) {
      expect(output).toMatch(error);
      expect(status).not.toBe(0);
    }
    project.write(withPluginEntry({ ignoreWarnings: [92003] }, commonJs));
    expect(await outputOf(run())).toMatch(WARNING);
  }

  test("ts-node shows a warning", async () => {
    const project = new TestProject("5.9", { ...files, "src/main.ts": 'import "./report";' });
    project.write({ "src/address.js": 'module.exports = require("./address.ts");' });
    const args = [project.tool("ts-node/dist/bin.js"), "--compiler", "ts-patch/compiler", "-T", "src/main.ts"];
    const output = await outputOf(project.node(...args));
    expect(output).toMatch(WARNING);
    expect(output).not.toContain("TS92003");
  });

  test("ts-loader is refused until that is accepted, and then shows a warning", async () => {
    const project = new TestProject("5.9", {
      ...files,
      "build.js": `require("webpack")({
  mode: "none", target: "node", entry: "./src/main.ts", resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { compiler: require.resolve("ts-patch/compiler") } }] },
}, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()); });`,
    });
    await expectToRefuse(
      project,
      () => project.node("build.js"),
      /error TS92003: typemold: ts-loader .* Use "typemold\/webpack"/,
    );
  });

  test("ts-jest is refused until that is accepted, and then shows a warning", async () => {
    const project = new TestProject("5.9", {
      ...files,
      "jest.config.js": `module.exports = {
  cacheDirectory: "<rootDir>/cache",
  moduleNameMapper: { "^(\\\\./.*)\\\\.js$": "$1" },
  transform: { "\\\\.ts$": ["ts-jest", { compiler: require.resolve("ts-patch/compiler") }] },
};`,
      "app.test.js": 'test("main", () => void require("./src/main"));',
    });
    const jest = () => project.node(project.tool("jest/bin/jest.js"));
    await expectToRefuse(project, jest, /error TS92003: typemold: ts-jest .* Use "typemold\/jest"/);
  });
});
