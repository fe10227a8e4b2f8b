// Each script bundles src/main.ts into dist/out.cjs, with a source map.
const ENTRY = 'const entry = "./src/main.ts";';
const OUTPUT = '{ file: "dist/out.cjs", format: "cjs", sourcemap: true }';

function webpackLike(bundler: "webpack" | "rspack", settings: string): string {
  return `import bundler from "${bundler === "rspack" ? "@rspack/core" : bundler}";
import typemold from "typemold/${bundler}";
${ENTRY}
const compiler = bundler({
  mode: "development", target: "node", devtool: "source-map", entry,
  output: { filename: "out.cjs" },
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  ${settings}
});
compiler.run((error, stats) => {
  if (error || stats.hasErrors()) { console.error(error ?? stats.toString()); process.exitCode = 1; }
  else if (stats.hasWarnings()) console.warn(stats.toString("errors-warnings"));
  compiler.close(() => {});
});`;
}

function rollup(imports: string, plugins: string): string {
  return `import { rollup } from "rollup";
import typemold from "typemold/rollup";
${imports}
${ENTRY}
const bundle = await rollup({ input: entry, external: [/^typemold/], plugins: ${plugins} });
await bundle.write(${OUTPUT});`;
}

const WEBPACK_CACHE = 'cache: { type: "filesystem", cacheDirectory: import.meta.dirname + "/cache" }';
const SWC = '{ test: /\\.ts$/, loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } }';

export const BUNDLERS = {
  vite: `import { build } from "vite";
import typemold from "typemold/vite";
${ENTRY}
const output = { format: "cjs", entryFileNames: "out.cjs" };
await build({ plugins: [typemold()], build: { ssr: entry, sourcemap: true, rolldownOptions: { output } } });`,

  esbuild: `import { build } from "esbuild";
import typemold from "typemold/esbuild";
${ENTRY}
await build({ entryPoints: [entry], bundle: true, platform: "node", outfile: "dist/out.cjs", sourcemap: true, plugins: [typemold()] });`,

  rolldown: `import { build } from "rolldown";
import typemold from "typemold/rolldown";
${ENTRY}
await build({ input: entry, plugins: [typemold()], output: ${OUTPUT} });`,

  "rollup alone": rollup("", "[typemold()]"),

  "webpack, with its cache on disk": webpackLike(
    "webpack",
    `plugins: [typemold()], experiments: { typescript: false }, ${WEBPACK_CACHE}`,
  ),

  "typemold/loader, with webpack's cache on disk": webpackLike(
    "webpack",
    `module: { rules: [{ test: /\\.ts$/, loader: "typemold/loader" }] }, ${WEBPACK_CACHE}`,
  ),

  "rspack with swc, with its cache on disk": webpackLike(
    "rspack",
    `plugins: [typemold()], module: { rules: [${SWC}] }, cache: { type: "persistent", storage: { type: "filesystem", directory: import.meta.dirname + "/cache" } }`,
  ),
};

/** These tools need the classic compiler API themselves. */
export const CLASSIC_BUNDLERS = {
  "rollup with @rollup/plugin-typescript": rollup(
    'import typescript from "@rollup/plugin-typescript";',
    "[typescript({ sourceMap: true }), typemold()]",
  ),

  "webpack with ts-loader, which checks types": webpackLike(
    "webpack",
    'plugins: [typemold()], module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { compilerOptions: { sourceMap: true } } }] }',
  ),
};
