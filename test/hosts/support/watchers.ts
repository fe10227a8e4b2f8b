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
export const WATCHERS = {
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

  "vite build --watch": `import { build } from "vite";
import typemold from "typemold/vite";
${RUN}
const rolldownOptions = { output: { format: "cjs", entryFileNames: "out.cjs" } };
const watcher = await build({ plugins: [typemold()], build: { ssr: "src/main.ts", watch: {}, rolldownOptions } });
watcher.on("event", ({ code }) => code === "BUNDLE_END" && run());`,

  rollup: rollupLike("rollup"),
  rolldown: rollupLike("rolldown"),

  webpack: webpackLike("webpack", "webpack"),
  rspack: webpackLike("rspack", "@rspack/core"),
};
