import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { AFTER_EDIT, app, BUILD_ERROR, EDIT, FITS, MENDED, UNMAPPABLE } from "./support/app.js";
import { TestProject } from "./support/project.js";
import { WATCHERS } from "./support/watchers.js";

describe.each(["6.0", "7.1"] as const)("on TypeScript %s", (version) => {
  test.each(Object.entries(WATCHERS))("%s follows an edited type, an error and its fix", async (_, script) => {
    const project = new TestProject(version, { ...app(), "watch.mjs": script });
    const watcher = project.startNode("watch.mjs");
    await expect.poll(watcher.output).toContain(FITS);

    for (const [edit, expected] of [
      [EDIT, AFTER_EDIT],
      [UNMAPPABLE, BUILD_ERROR],
      [MENDED, FITS],
    ] as const) {
      const seen = watcher.output().length;
      // A watcher may start to listen only after it has reported its build, so the edit is saved until it is noticed.
      // Each save differs, since esbuild compares contents.
      const saved = () => ({ "src/city.ts": `${edit["src/city.ts"]}// ${Date.now()}\n` });
      const afterSaving = () => (project.write(saved()), watcher.output().slice(seen));
      await expect.poll(afterSaving, { interval: 700 }).toMatch(expected);
    }
  });
});

test("esbuild builds with a type that was edited after the build began", async () => {
  const script = `import { writeFileSync } from "node:fs";
import { context } from "esbuild";
import typemold from "typemold/esbuild";
let builds = 0;
const edit = () => void (builds++ === 1 && writeFileSync("src/city.ts", ${JSON.stringify(EDIT["src/city.ts"])}));
const editor = { name: "edit", setup: (build) => build.onLoad({ filter: /main\\.ts$/ }, edit) };
const options = { entryPoints: ["src/main.ts"], bundle: true, outfile: "dist/out.cjs", plugins: [editor, typemold()] };
const bundler = await context(options);
for (let count = 0; count < 2; count++) await bundler.rebuild();
await bundler.dispose();
await import("./dist/out.cjs");`;
  const project = new TestProject("7.1", { ...app(), "build.mjs": script });
  expect((await project.node("build.mjs")).output).toContain(AFTER_EDIT);
});

test("Vite's dev server follows a type that has moved to a new file outside its root", async () => {
  const script = WATCHERS["Vite's dev server"]
    .replace("plugins:", 'root: "page", plugins:')
    .replace("/src/", "../src/");
  const project = new TestProject("7.1", { ...app(), "page/index.html": "", "watch.mjs": script });
  const watcher = project.startNode("watch.mjs");
  await expect.poll(watcher.output).toContain(FITS);
  const moved = { "src/city.ts": 'export type { City } from "./town.js";\n' };
  project.write({ "src/town.ts": "export type City = string;\n" });
  // The move changes no output, so there is nothing to wait for but time.
  for (let saves = 0; saves < 3; saves++) {
    project.write(moved);
    await delay(700);
  }
  const afterSaving = () => (project.write({ "src/town.ts": EDIT["src/city.ts"] }), watcher.output());
  await expect.poll(afterSaving, { interval: 700 }).toContain(AFTER_EDIT);
});
