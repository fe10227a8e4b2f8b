import { outputOf, type TestProject } from "../support/project.js";

/** One production build, minified and with a source map, whose entry becomes `<out>/main.mjs` or `<out>/main.cjs`. */
export interface Build {
  readonly entry: string;
  readonly out: string;
  readonly share?: boolean;
  readonly format?: "esm" | "cjs";
}

interface SourceMap {
  readonly sourcesContent: readonly string[];
}

const NAMES = 'entryFileNames: "main" + ending, chunkFileNames: "[hash]" + ending';
const ROLLUP_OUTPUT = `{ dir: out, format, sourcemap: true, ${NAMES} }`;

function webpackLike(name: string, packageName: string, settings: string): string {
  return `import bundler from "${packageName}";
import typemold from "typemold/${name}";
const bundle = ({ entry, out, share, format, ending }) => new Promise((done, fail) => {
  const compiler = bundler({
    mode: "production", target: "node20", devtool: "source-map", entry,
    output: { path: resolve(out), filename: "main" + ending, chunkFilename: "[id]" + ending, module: format === "esm" },
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    plugins: [typemold({ share })],
    ${settings},
    // more settings
  });
  compiler.run((error, stats) => compiler.close(() => {
    if (error || stats.hasErrors() || stats.hasWarnings()) fail(error ?? new Error(stats.toString("errors-warnings")));
    else done();
  }));
});`;
}

const SWC = `{ test: /\\.ts$/, loader: "builtin:swc-loader", options: { jsc: { target: "es2022", parser: { syntax: "typescript" } } } }`;

const BUNDLE_FUNCTIONS = {
  Vite: `import { build } from "vite";
import typemold from "typemold/vite";
const bundle = ({ entry, out, share, format, ending }) => build({
  logLevel: "warn", plugins: [typemold({ share })], ssr: { noExternal: true },
  build: { ssr: entry, outDir: out, minify: true, sourcemap: true, rolldownOptions: {
    output: { format, ${NAMES} }, checks: { pluginTimings: false },
    // more settings
  } },
});`,

  // Rollup neither finds packages nor minifies by itself.
  Rollup: `import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { rollup } from "rollup";
import typemold from "typemold/rollup";
const rest = {
  name: "rest",
  resolveId: (name) => (/^typemold($|\\/)/.test(name) ? { id: fileURLToPath(import.meta.resolve(name)), moduleSideEffects: false } : null),
  renderChunk: (code, _, { format }) => transform(code, { minify: true, sourcemap: true, format: format === "es" ? "esm" : format }),
};
const onwarn = (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warning.exporter === "typemold" || warn(warning);
async function bundle({ entry, out, share, format, ending }) {
  const built = await rollup({
    input: entry, onwarn, plugins: [typemold({ share }), rest],
    // more settings
  });
  await built.write(${ROLLUP_OUTPUT});
  await built.close();
}`,

  Rolldown: `import { build } from "rolldown";
import typemold from "typemold/rolldown";
const bundle = ({ entry, out, share, format, ending }) => build({
  input: entry, platform: "node", plugins: [typemold({ share })], output: { ...${ROLLUP_OUTPUT}, minify: true },
  checks: { pluginTimings: false },
  // more settings
});`,

  esbuild: `import { build } from "esbuild";
import typemold from "typemold/esbuild";
const bundle = ({ entry, out, share, format, ending }) => build({
  entryPoints: { main: entry }, outdir: out, outExtension: { ".js": ending }, format, splitting: format === "esm",
  bundle: true, minify: true, sourcemap: true, platform: "node", plugins: [typemold({ share })],
  // more settings
});`,

  webpack: webpackLike("webpack", "webpack", "experiments: { typescript: false }"),
  Rspack: webpackLike("rspack", "@rspack/core", `module: { rules: [${SWC}] }`),
};

export type Bundler = keyof typeof BUNDLE_FUNCTIONS;
export const BUNDLER_NAMES = Object.keys(BUNDLE_FUNCTIONS) as Bundler[];

/** Makes all of the builds in one process, which must print nothing. `settings` go into the bundler's options. */
export async function build(project: TestProject, bundler: Bundler, builds: readonly Build[], settings = "") {
  project.write({
    "build.mjs": `import { resolve } from "node:path";
${BUNDLE_FUNCTIONS[bundler].replace("// more settings", () => settings)}
for (const { format = "esm", ...rest } of ${JSON.stringify(builds)}) {
  await bundle({ ...rest, format, ending: format === "esm" ? ".mjs" : ".cjs" });
}`,
  });
  const printed = await outputOf(project.node("build.mjs"));
  if (printed !== "") throw new Error(printed);
}

/** The JavaScript files in a folder, by name. */
export function chunksIn(project: TestProject, folder: string): Record<string, string> {
  const names = project.list(folder).filter((name) => /\.[cm]?js$/.test(name));
  return Object.fromEntries(names.map((name) => [name, project.read(`${folder}/${name}`)]));
}

export const codeIn = (project: TestProject, folder: string): string =>
  Object.values(chunksIn(project, folder)).join("\n");

/** The code of the shared modules that a build has, from its source maps. */
export function sharedModulesIn(project: TestProject, folder: string): string[] {
  const maps = project.list(folder).filter((name) => name.endsWith(".map"));
  const sources = maps.flatMap((name) => (JSON.parse(project.read(`${folder}/${name}`)) as SourceMap).sourcesContent);
  return [...new Set(sources)].filter((code) => /^export function\*? mold_[\da-f]{16}/m.test(code));
}
