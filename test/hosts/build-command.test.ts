import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as sample from "./support/app.js";
import { AFTER_EDIT, app, EDIT, expectBuildError, FITS, tsconfig, UNMAPPABLE } from "./support/app.js";
import { outputOf, TestProject, type Files } from "./support/project.js";

const TYPE_ERROR = { "src/wrong.ts": "export const count: number = 'one';\n" };

const LIBRARY_AND_APP: Files = {
  "package.json": { type: "module" },
  "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
  "lib/tsconfig.json": tsconfig({ composite: true }),
  "lib/src/id.ts": "export type Id = string;\n",
  "lib/src/item.ts": `import { is } from "typemold";
import type { Id } from "./id.js";
export interface Item { id: Id }
export const isItem = (input: unknown) => is<Item>(input);
`,
  "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
  "app/src/globals.d.ts": sample.GLOBALS["src/globals.d.ts"],
  "app/src/main.ts": `import { tryMap } from "typemold";
import { isItem, type Item } from "../../lib/dist/item.js";
console.log(isItem({ id: "a" }), tryMap<Item>({ id: "a" }).ok);
`,
};

describe.each(["5.9", "6.0", "7.1"] as const)("typemold build on TypeScript %s", (version) => {
  const tsc = (project: TestProject, ...args: string[]) => project.node(project.tool("typescript/bin/tsc"), ...args);
  const run = (project: TestProject, file = "dist/main.js") => outputOf(project.node(file));

  test("writes what tsc writes, but for the JavaScript of files with calls", async () => {
    const options = {
      declaration: true,
      declarationMap: true,
      sourceMap: true,
      inlineSources: true,
      incremental: true,
    };
    const [ours, plain] = [
      new TestProject(version, app("module", options)),
      new TestProject(version, app("module", options)),
    ];
    expect(await outputOf(ours.typemold("build"))).toBe("");
    await outputOf(tsc(plain));

    expect(ours.list()).toEqual(plain.list());
    const differing = ours.list("dist").filter((name) => ours.read(`dist/${name}`) !== plain.read(`dist/${name}`));
    expect(differing).toEqual(["report.js", "report.js.map"]);
    expect(JSON.parse(ours.read("dist/report.js.map"))).toMatchObject({
      sources: ["../src/report.ts"],
      sourcesContent: [ours.read("src/report.ts")],
    });
    expect(await run(ours)).toBe(FITS);
    expect((await ours.node("--enable-source-maps", "dist/crash.js")).output).toMatch(sample.CRASH_SITE);
  });

  test("takes the compiler's options, and keeps an inline source map right", async () => {
    const project = new TestProject(version, app("commonjs"));
    await outputOf(project.typemold("build", "-p", "tsconfig.json", "--outDir", "out", "--inlineSourceMap"));
    expect(await run(project, "out/main.js")).toBe(FITS);
    expect((await project.node("--enable-source-maps", "out/crash.js")).output).toMatch(sample.CRASH_SITE);
  });

  // 5.9 and 6.0 go through the same code.
  test.each(version === "5.9" ? [""] : ["", "--noEmit", "--noEmitOnError", "--pretty"])(
    "reports a type error as tsc %s does",
    async (flag) => {
      const project = new TestProject(version, { ...app(), ...TYPE_ERROR });
      const flags = flag ? [flag] : [];
      const expected = { ...(await tsc(project, ...flags)), files: project.list() };
      rmSync(project.path("dist"), { recursive: true, force: true });
      expect({ ...(await project.typemold("build", ...flags)), files: project.list() }).toEqual(expected);
    },
  );

  test("reports its own error at the call, and the emitted call throws it", async () => {
    const project = new TestProject(version, { ...app(), ...UNMAPPABLE });
    const heldBack = await project.typemold("build", "--noEmitOnError", "--pretty");
    expect(heldBack.output).toContain("\x1b[96msrc/report.ts\x1b[0m:\x1b[93m5\x1b[0m");
    expect(heldBack.output).toContain("Found 1 error in src/report.ts");
    expect([heldBack.status, project.list("dist")]).toEqual([1, []]);

    const emitted = await project.typemold("build");
    expectBuildError(emitted);
    expect(emitted.status).toBe(2);
    expect((await project.node("dist/main.js")).output).toContain("Promise");
  });

  test("writes nothing after its own error where an extended tsconfig has noEmitOnError", async () => {
    const project = new TestProject(version, {
      ...app(),
      ...UNMAPPABLE,
      "base.json": { compilerOptions: { noEmitOnError: true } },
      "tsconfig.json": tsconfig({}, { extends: "./base" }),
    });
    const result = await project.typemold("build");
    expectBuildError(result);
    expect([result.status, project.list("dist")]).toEqual([1, []]);
  });

  test("check reports both kinds of error, and writes nothing", async () => {
    const project = new TestProject(version, app("module", { incremental: true }));
    const before = project.list();
    expect(await outputOf(project.typemold("check"))).toBe("");
    expect(project.list()).toEqual(before);

    project.write({ ...UNMAPPABLE, ...TYPE_ERROR });
    const result = await project.typemold("check");
    expectBuildError(result);
    expect(result.output).toContain("src/wrong.ts(1,14): error TS2322");
  });

  test.each(["module", "commonjs"])("writes %s output that runs", async (type) => {
    const project = new TestProject(version, {
      ...sample.MODULES,
      "package.json": { type },
      "tsconfig.json": tsconfig(),
    });
    await outputOf(project.typemold("build"));
    expect(await run(project)).toBe(sample.MODULES_OUTPUT);
  });

  test("builds .ts, .mts and .cts files in one project", async () => {
    const project = new TestProject(version, sample.MIXED_FORMATS);
    await outputOf(project.typemold("build"));
    expect(await run(project)).toBe("1 2 3");
  });

  test("checks referenced projects unbuilt, builds them first, and follows an edit in one", async () => {
    const project = new TestProject(version, LIBRARY_AND_APP);
    const before = project.list();
    await outputOf(project.typemold("check"));
    expect(project.list()).toEqual(before);

    await outputOf(project.typemold("build"));
    expect(await run(project, "app/dist/main.js")).toBe("true true");
    project.write({ "lib/src/id.ts": "export type Id = number;\n" });
    await outputOf(project.typemold("build", "-p", "app"));
    expect(await run(project, "app/dist/main.js")).toBe("false false");
  });

  test("an incremental build is never stale, even after plain tsc", async () => {
    const project = new TestProject(version, app("module", { incremental: true }));
    await outputOf(project.typemold("build"));
    project.write(EDIT);
    await outputOf(project.typemold("build"));
    expect(await run(project)).toBe(AFTER_EDIT);

    project.write(UNMAPPABLE);
    expectBuildError(await project.typemold("build"));
    expectBuildError(await project.typemold("build"));

    project.write({ ...sample.MENDED, "src/report.ts": `${project.read("src/report.ts")}// edited\n` });
    await outputOf(tsc(project));
    await outputOf(project.typemold("build"));
    expect(await run(project)).toBe(FITS);
  });

  test("--watch follows edits, errors, new files and tsconfig.json", async () => {
    const project = new TestProject(version, app());
    const watcher = project.startTypemold("build", "--watch");
    const verdict = () => /Found (\d+) errors?\. Watching for file changes\.\s*$/.exec(watcher.output())?.[1];
    const printed = async (file = "dist/main.js") => (await project.node(file)).output.trim();
    await expect.poll(verdict).toBe("0");
    expect(await printed()).toBe(FITS);

    project.write(UNMAPPABLE);
    await expect.poll(verdict).toBe("1");
    expect(watcher.output()).toMatch(sample.BUILD_ERROR);
    project.write(EDIT);
    await expect.poll(verdict).toBe("0");
    expect(await printed()).toBe(AFTER_EDIT);

    project.write({ "src/new/file.ts": 'import { is } from "typemold";\nconsole.log(is<1>(1));\n' });
    await expect.poll(() => printed("dist/new/file.js")).toBe("true");
    project.write({
      "tsconfig.json": tsconfig({ plugins: [{ transform: "typemold/transformer", keys: "PascalCase" }] }),
    });
    await expect.poll(printed).toContain("missing_key at Name");
  });
});
