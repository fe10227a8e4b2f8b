import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { AFTER_EDIT, app, BUILD_ERROR, EDIT, FITS, MENDED, UNMAPPABLE } from "./support/app.js";
import { TestProject } from "./support/project.js";

const RUN = `import { execFileSync } from "node:child_process";
const run = () => console.log(execFileSync(process.execPath, ["dist/out.cjs"], { encoding: "utf8" }));`;

function rollupLike(name: string): string {
  return `import { watch } from "${name}";
import typemold from "typemold/${name}";
${RUN}
const output = { file: "dist/out.cjs", format: "cjs" };
watch({ input: "src/main.ts", external: [/^typemold/], plugins: [typemold()], output }).on("event", (event) => {
  if (event.code === "ERROR") console.log(event.error.message);
  if (event.code === "BUNDLE_END") { event.result.close(); run(); }
});`;
}

function webpackLike(name: string, packageName: string): string {
  return `import bundler from "${packageName}";
import typemold from "typemold/${name}";
${RUN}
bundler({
  mode: "development", target: "node", entry: "./src/main.ts", output: { filename: "out.cjs" },
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } }, plugins: [typemold()],
}).watch({}, (error, stats) => (error || stats.hasErrors() ? console.log(error ?? stats.toString()) : run()));`;
}

/** Each stays alive, and prints the application's output or the error after every build. */
const WATCHERS = {
  "Vite's dev server": `import { createServer } from "vite";
import typemold from "typemold/vite";
const server = await createServer({ plugins: [typemold()], server: { middlewareMode: true, ws: false }, logLevel: "silent" });
for (let last; ; await new Promise((resume) => setTimeout(resume, 50))) {
  const now = await server.ssrLoadModule("/src/report.ts").then(({ report }) => report(), (error) => error.message);
  if (now !== last) console.log((last = now));
}`,

  esbuild: `import { context } from "esbuild";
import typemold from "typemold/esbuild";
${RUN}
const runner = { name: "run", setup: (build) => build.onEnd(({ errors }) => void (errors.length || run())) };
const options = { entryPoints: ["src/main.ts"], bundle: true, outfile: "dist/out.cjs", plugins: [typemold(), runner] };
await (await context(options)).watch();`,

  rollup: rollupLike("rollup"),
  rolldown: rollupLike("rolldown"),

  webpack: webpackLike("webpack", "webpack"),
  rspack: webpackLike("rspack", "@rspack/core"),
};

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
      const afterSaving = () => (project.write(edit), watcher.output().slice(seen));
      await expect.poll(afterSaving, { interval: 700 }).toMatch(expected);
    }
  });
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
