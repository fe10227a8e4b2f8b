import { describe, expect, test } from "vitest";
import { app, expectBuildError, FITS, UNMAPPABLE } from "./support/app.js";
import { outputOf, TestProject, type Files } from "./support/project.js";

/** These tools do not take `./x.js` to mean `./x.ts` unless set up for it. */
function commonJsApp(compilerOptions: object = {}): Files {
  // Nothing here caches or watches.
  const plugins = [{ transform: "typemold/transformer", ignoreWarnings: [92003] }];
  const files = Object.entries(app("commonjs", { module: "commonjs", plugins, ...compilerOptions }));
  const bare = (content: string | object) => (typeof content === "string" ? content.replaceAll('.js"', '"') : content);
  return Object.fromEntries(files.map(([name, content]) => [name, bare(content)]));
}

async function expectToWork(project: TestProject, ...args: string[]): Promise<void> {
  expect(await outputOf(project.node(...args))).toContain(FITS);
  project.write(UNMAPPABLE);
  expectBuildError(await project.node(...args));
}

describe.each([
  ["5.9", false],
  ["6.0", true],
] as const)("ts-patch/compiler on TypeScript %s, transpileOnly: %s", (version, transpileOnly) => {
  test("ts-node", async () => {
    const project = new TestProject(version, commonJsApp());
    const flags = ["--compiler", "ts-patch/compiler", transpileOnly ? "--transpile-only" : "--files"];
    await expectToWork(project, project.tool("ts-node/dist/bin.js"), ...flags, "src/main.ts");
  });

  test("ts-loader", async () => {
    const project = new TestProject(version, {
      ...commonJsApp(),
      "build.js": `const options = { compiler: require.resolve("ts-patch/compiler"), transpileOnly: ${transpileOnly} };
require("webpack")({
  mode: "none", target: "node", entry: "./src/main.ts", resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options }] },
}, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
  require("./dist/main.js");
});`,
    });
    await expectToWork(project, "build.js");
  });

  test("ts-jest", async () => {
    const project = new TestProject(version, {
      ...commonJsApp({ isolatedModules: transpileOnly }),
      "jest.config.js": `module.exports = {
  cache: false,
  transform: { "\\\\.ts$": ["ts-jest", { compiler: require.resolve("ts-patch/compiler") }] },
};`,
      "app.test.js": 'test("main", () => void require("./src/main"));',
    });
    await expectToWork(project, project.tool("jest/bin/jest.js"));
  });
});
