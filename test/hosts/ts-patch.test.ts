import { describe, expect, test } from "vitest";
import * as sample from "./support/app.js";
import { AFTER_EDIT, app, EDIT, expectBuildError, FITS, tsconfig, UNMAPPABLE } from "./support/app.js";
import { outputOf, TestProject } from "./support/project.js";

const TSPC = "ts-patch/bin/tspc.js";

describe.each([
  ["4.9", "ttypescript/bin/tsc"],
  ["5.9", TSPC],
  ["6.0", TSPC],
] as const)("TypeScript %s with %s", (version, command) => {
  const build = (project: TestProject, ...args: string[]) => project.node(project.tool(command), ...args);

  test("builds, maps to the user's lines, leaves other files alone, and reports an error", async () => {
    const project = new TestProject(version, app("module", { sourceMap: true }));
    expect(await outputOf(build(project, "--version"))).toContain(`Version ${version}`);
    await outputOf(build(project));
    expect(await outputOf(project.node("dist/main.js"))).toBe(FITS);
    expect((await project.node("--enable-source-maps", "dist/crash.js")).output).toMatch(sample.CRASH_SITE);
    expect(project.read("dist/main.js")).not.toContain("typemold");

    project.write(UNMAPPABLE);
    expectBuildError(await build(project));
  });

  test.each(["module", "commonjs"])("writes %s output that runs", async (type) => {
    const project = new TestProject(version, {
      ...sample.MODULES,
      "package.json": { type },
      "tsconfig.json": tsconfig(),
    });
    await outputOf(build(project));
    expect(await outputOf(project.node("dist/main.js"))).toBe(sample.MODULES_OUTPUT);
    expect(project.read("dist/main.js")).toMatch(/^#!.*\n("use strict";\n)?"use client";/);
  });

  test("builds .ts, .mts and .cts files in one project", async () => {
    const project = new TestProject(version, sample.MIXED_FORMATS);
    await outputOf(build(project));
    expect(await outputOf(project.node("dist/main.js"))).toBe("1 2 3");
  });

  test("takes default options from the plugin entry, and shared ones from options()", async () => {
    const plugins = [{ transform: "typemold/transformer", keys: "snake_case" }];
    const project = new TestProject(version, {
      ...sample.GLOBALS,
      "package.json": {},
      "tsconfig.json": tsconfig({ module: "commonjs", target: "es2017", plugins }),
      "src/main.ts": `import { map, options } from "typemold";
class Cents { private constructor(readonly n: number) {} static of(n: number) { return new Cents(n); } }
export const toCents = (n: number) => Cents.of(n * 100);
const shared = options({ dates: ["unix"], coerce: true, converters: [toCents] });
const { paidAt, total } = map<{ paidAt: Date; total: Cents }>({ paid_at: 1, total: "2" }, shared);
console.log(paidAt.getTime(), total.n);
`,
    });
    await outputOf(build(project));
    expect(await outputOf(project.node("dist/main.js"))).toBe("1000 200");
  });

  test("--incremental checks an edited type, and fails for as long as an error lasts", async () => {
    const project = new TestProject(version, app("module", { incremental: true }));
    await outputOf(build(project));
    project.write(EDIT);
    await outputOf(build(project));
    expect(await outputOf(project.node("dist/main.js"))).toBe(AFTER_EDIT);

    project.write(UNMAPPABLE);
    expectBuildError(await build(project));
    expectBuildError(await build(project));
    project.write(EDIT);
    await outputOf(build(project));
    expect(await outputOf(project.node("dist/main.js"))).toBe(AFTER_EDIT);
  });

  test("--watch checks an edited type, and forgets a mended error", async () => {
    const project = new TestProject(version, app());
    const watcher = project.startNode(project.tool(command), "--watch", "--preserveWatchOutput");
    const verdicts = () => watcher.output().match(/Found \d+/g) ?? [];
    await expect.poll(verdicts).toEqual(["Found 0"]);
    project.write(UNMAPPABLE);
    await expect.poll(() => verdicts().at(-1)).toBe("Found 1");
    expect(watcher.output()).toMatch(sample.BUILD_ERROR);
    project.write(EDIT);
    await expect.poll(() => verdicts().at(-1)).toBe("Found 0");
    expect(await outputOf(project.node("dist/main.js"))).toBe(AFTER_EDIT);
  });
});

test("tspc --noEmit reports an error", async () => {
  const project = new TestProject("6.0", { ...app(), ...UNMAPPABLE });
  expectBuildError(await project.node(project.tool(TSPC), "--noEmit"));
});

test("an ES5 target still gets working mappers", async () => {
  const project = new TestProject("5.9", app("commonjs", { module: "commonjs", target: "es5" }));
  await outputOf(project.node(project.tool(TSPC)));
  expect(await outputOf(project.node("dist/main.js"))).toBe(FITS);
});
