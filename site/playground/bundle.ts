import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { REPOSITORY, SITE } from "../manual/places.ts";
import { LIBRARIES, LIBRARY_FOLDER } from "./compiler/libraries.ts";

const source = (path: string) => join(SITE, "playground", path);
const read = (path: string) => readFileSync(join(REPOSITORY, path), "utf8");

/** What the compiler sees besides the user's code: the standard library, and typemold as if it were installed. */
function installedFiles(): Record<string, string> {
  const files: Record<string, string> = { "/node_modules/typemold/package.json": read("package.json") };
  for (const file of readdirSync(join(REPOSITORY, "dist/esm/runtime"), { recursive: true, encoding: "utf8" })) {
    const path = posix.join("dist/esm/runtime", file.replaceAll("\\", "/"));
    if (path.endsWith(".d.ts")) files[`/node_modules/typemold/${path}`] = read(path);
  }
  const libraries = new Set(LIBRARIES);
  for (const name of libraries) {
    const text = read(`node_modules/typescript/lib/${name}`);
    files[`${LIBRARY_FOLDER}/${name}`] = text;
    for (const [, next] of text.matchAll(/<reference lib="(.+?)"/g)) libraries.add(`lib.${next}.d.ts`);
  }
  return files;
}

/** The workers are bundled apart from the pages, since VitePress's bundler is slow on a file as large as TypeScript. */
export async function bundleWorkers(outdir: string): Promise<void> {
  const shared = { bundle: true, minify: true, target: "es2022", absWorkingDir: SITE, outdir } satisfies BuildOptions;
  await Promise.all([
    build({
      ...shared,
      entryPoints: { compiler: source("compiler/worker.ts") },
      define: { INSTALLED_FILES: JSON.stringify(installedFiles()) },
      alias: {
        "node:path": "pathe",
        "node:fs": source("compiler/node/fs.ts"),
        "node:module": source("compiler/node/module.ts"),
        "node:util": source("compiler/node/util.ts"),
      },
    }),
    // A result shows the names of its classes.
    build({ ...shared, keepNames: true, entryPoints: { runner: source("sandbox/runner.ts") } }),
    build({ ...shared, entryPoints: { frame: source("sandbox/frame.ts") } }),
  ]);
}
