import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, BUNDLER_NAMES, chunksIn, codeIn, sharedModulesIn } from "./sharing/builds.js";
import { HAZARDS, HAZARDS_OUTPUT } from "./sharing/hazards.js";
import { SHOP, USAGES } from "./sharing/shop.js";
import { AFTER_EDIT, app, EDIT, FITS, GLOBALS, tsconfig } from "./support/app.js";
import { REPOSITORY, type Version } from "./support/places.js";
import { outputOf, TestProject, type Files } from "./support/project.js";
import { WATCHERS } from "./support/watchers.js";

const MAIN = { entry: "./src/main.ts", out: "dist" };

/** webpack's minifier takes most of its time. */
const UNMINIFIED = "optimization: { minimize: false },";

/**
 * The target is 1.3. The different calls stand right at it, as most types are there both in the form that counts its
 * work and in the one that does not, and a slightly smaller runtime must not fail them.
 */
const MOST_GROWTH = { same: 1.1, different: 1.32, mixed: 1.3 };

const released = (name: string) => readFileSync(join(REPOSITORY, "test/package/released", name), "utf8");
const run = (project: TestProject, file = "dist/main.mjs") => outputOf(project.node(file));

function projectOf(files: Files, version: Version = "7.1"): TestProject {
  return new TestProject(version, { "package.json": { type: "module" }, "tsconfig.json": tsconfig(), ...files });
}

const hazards = (version?: Version, more: Files = {}) => projectOf({ ...GLOBALS, ...HAZARDS, ...more }, version);

describe.each(BUNDLER_NAMES)("%s", (bundler) => {
  test("twenty files make a bundle little larger than one", async ({ annotate }) => {
    const project = projectOf({ ...GLOBALS, ...SHOP });
    // The mixed program takes as long as the others together, and what it adds does not depend on the bundler.
    const usages = USAGES.filter((usage) => usage !== "mixed" || bundler === "Rolldown");
    const builds = usages.flatMap((usage) => [
      { entry: `./src/${usage}-1/main.ts`, out: `${usage}-1`, share: false },
      { entry: `./src/${usage}-20/main.ts`, out: `${usage}-20` },
    ]);
    await build(project, bundler, builds);
    for (const usage of usages) {
      const [one, twenty] = [codeIn(project, `${usage}-1`).length, codeIn(project, `${usage}-20`).length];
      await annotate(`${usage}: ${one} bytes for one file, ${twenty} for twenty, ${(twenty / one).toFixed(3)} times`);
      expect(twenty / one, usage).toBeLessThanOrEqual(MOST_GROWTH[usage]);
    }
    expect(await run(project, "different-20/main.mjs")).toBe(await run(project, "different-1/main.mjs"));
  });

  test("keeps classes, cycles, state, chunks and lines, and builds alike in another folder", async () => {
    const [project, elsewhere] = [hazards(), hazards()];
    const settings = bundler === "webpack" ? UNMINIFIED : "";
    await build(project, bundler, [MAIN, { ...MAIN, out: "commonjs", format: "cjs" }], settings);
    expect(await run(project)).toBe(HAZARDS_OUTPUT);
    expect(await run(project, "commonjs/main.cjs")).toBe(HAZARDS_OUTPUT);
    expect(sharedModulesIn(project, "dist").join()).toContain('"Pet"');
    expect(sharedModulesIn(project, "dist").filter((code) => code.includes("keyOfGuard"))).toHaveLength(1);

    const chunks = chunksIn(project, "dist");
    const lazy = Object.keys(chunks).filter((name) => chunks[name]?.includes("keyOfLazyRoute"));
    expect(lazy).toHaveLength(1);
    expect(codeIn(project, "dist")).not.toContain("keyOfUnusedMapper");
    const crashed = await project.node("--enable-source-maps", "dist/main.mjs", "crash");
    expect(crashed.output).toMatch(/lazy\.ts:4:\d+/);

    await build(elsewhere, bundler, [MAIN], settings);
    expect(chunksIn(elsewhere, "dist")).toEqual(chunks);
    // All but the lazy route runs without that chunk.
    rmSync(project.path(`dist/${lazy[0]}`));
    expect((await project.node("dist/main.mjs")).output).toContain(HAZARDS_OUTPUT.replace(/.*$/, ""));
  });
});

test("with `share: false` nothing is shared, and the hazards print the same", async () => {
  const project = hazards();
  await build(project, "esbuild", [{ ...MAIN, share: false }]);
  expect(sharedModulesIn(project, "dist")).toEqual([]);
  expect(await run(project)).toBe(HAZARDS_OUTPUT);
});

test("two copies of a program that uses most features print what the release printed", async () => {
  const project = projectOf({
    "tsconfig.json": tsconfig({ lib: ["es2022"], types: ["node"] }),
    "src/first.ts": released("program.ts"),
    "src/second.ts": released("program.ts"),
    "src/main.ts": 'await import("./first.js");\nawait import("./second.js");\nexport {};\n',
  });
  await build(project, "Rolldown", [MAIN]);
  expect(sharedModulesIn(project, "dist").length).toBeGreaterThan(50);
  expect(await run(project)).toBe(released("program.output.txt").repeat(2).trim());
});

test("Rollup shares on TypeScript 6, in a library that leaves out every package", async () => {
  const project = hazards("6.0");
  await build(project, "Rollup", [MAIN], "external: (id) => /^[^./]/.test(id) && !/^\\w:/.test(id),");
  expect(sharedModulesIn(project, "dist")).not.toEqual([]);
  expect(codeIn(project, "dist")).toContain('"typemold/runtime/');
  expect(await run(project)).toBe(HAZARDS_OUTPUT);
});

test.each([
  ["esbuild", 'external: ["*.js"],'],
  ["Rolldown", 'external: (id, importer) => importer !== undefined && id.startsWith("."),'],
] as const)("%s shares nothing if it bundles each file alone", async (bundler, settings) => {
  const project = hazards();
  await build(project, bundler, [{ entry: "./src/guard.ts", out: "dist" }], settings);
  expect(codeIn(project, "dist")).toContain("keyOfGuard");
  expect(codeIn(project, "dist")).not.toContain("typemold-");
});

test("esbuild shares beneath an earlier plugin that reads each .js file from the disk", async () => {
  const project = new TestProject("7.1", app());
  const load = '({ path }) => ({ contents: process.getBuiltinModule("fs").readFileSync(path) })';
  const reader = `{ name: "reader", setup: (it) => it.onLoad({ filter: /[.]js$/ }, ${load}) }`;
  await build(project, "esbuild", [MAIN], `plugins: [${reader}, typemold()],`);
  expect(sharedModulesIn(project, "dist")).not.toEqual([]);
  expect(await run(project)).toBe(FITS);
});

test("ts-loader checks the types, and its CommonJS gets the runtime that the shared modules have", async () => {
  // In CommonJS a file's imports are variables, which the mapper of a cycle would find empty with or without sharing.
  const project = hazards("6.0", {
    "package.json": { type: "commonjs" },
    "src/circle-caller.ts": 'export const circle = () => [[{ x: 0, label: "o" }, false], true];\n',
    "src/circle-model.ts": "export {};\n",
  });
  const rule = '{ test: /\\.ts$/, loader: "ts-loader" }';
  await build(project, "webpack", [{ ...MAIN, format: "cjs" }], `module: { rules: [${rule}] }, ${UNMINIFIED}`);
  expect(sharedModulesIn(project, "dist")).not.toEqual([]);
  expect(await run(project, "dist/main.cjs")).toBe(HAZARDS_OUTPUT);
});

test("a loader that makes CommonJS of JavaScript alone does not give the shared modules another runtime", async () => {
  const project = hazards("7.1", {
    "to-commonjs.cjs": 'module.exports = (code) => require("esbuild").transformSync(code, { format: "cjs" }).code;',
  });
  const rule = '{ test: /\\.js$/, exclude: /node_modules.typemold/, loader: resolve("to-commonjs.cjs") }';
  await build(project, "webpack", [MAIN], `module: { rules: [${rule}] }, ${UNMINIFIED}`);
  expect(await run(project)).toBe(HAZARDS_OUTPUT);
});

describe.each([
  ["webpack", 'cache: { type: "filesystem", cacheDirectory: resolve("cache") },'],
  ["Rspack", 'cache: { type: "persistent", storage: { type: "filesystem", directory: resolve("cache") } },'],
] as const)("%s in production", (bundler, cache) => {
  test("with its cache warm, follows an edit, the loss of the stored modules, and `share: false`", async () => {
    const project = new TestProject("7.1", app());
    const buildAndRun = async (share = true) => {
      await build(project, bundler, [{ ...MAIN, share }], `${cache} ${UNMINIFIED}`);
      expect(sharedModulesIn(project, "dist").length > 0).toBe(share);
      return run(project);
    };
    expect(await buildAndRun()).toBe(FITS);
    // Twice, since the cache may note them as missing the first time.
    for (let round = 0; round < 2; round++) {
      rmSync(project.path("node_modules/.cache/typemold/shared"), { recursive: true });
      expect(await buildAndRun()).toBe(FITS);
    }
    project.write(EDIT);
    expect(await buildAndRun()).toBe(AFTER_EDIT);
    expect(await buildAndRun(false)).toBe(AFTER_EDIT);
  });

  test("follows an edit in watch mode", async () => {
    const script = WATCHERS[bundler === "Rspack" ? "rspack" : bundler].replace(
      'mode: "development"',
      'mode: "production", optimization: { minimize: false }',
    );
    const project = new TestProject("7.1", { ...app(), "watch.mjs": script });
    const watcher = project.startNode("watch.mjs");
    await expect.poll(watcher.output).toContain(FITS);
    expect(project.list("node_modules/.cache/typemold/shared")).not.toEqual([]);
    await expect.poll(() => (project.write(EDIT), watcher.output()), { interval: 700 }).toContain(AFTER_EDIT);
  });
});

test("Rspack shares nothing if node_modules is a link", async () => {
  const project = new TestProject("7.1", app());
  mkdirSync(project.path("kept/elsewhere"), { recursive: true });
  symlinkSync(project.path("kept/elsewhere"), project.path("node_modules"), "junction");
  await build(project, "Rspack", [MAIN]);
  expect(sharedModulesIn(project, "dist")).toEqual([]);
  expect(await run(project)).toBe(FITS);
});
