import { readdirSync, readFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { rolldown } from "rolldown";
import { esmExternalRequirePlugin } from "rolldown/plugins";
import { HOST_ENTRIES, LIBRARY_ENTRIES, PROGRAM_ENTRIES, RUNTIME_ENTRIES, TESTING_ENTRIES } from "./entries.js";

const isPackage = (id) => !id.startsWith(".") && !isAbsolute(id);

/** Jest cannot `require` an ES module, and these come in no other form. */
const ES_ONLY = /^(intl-messageformat|@formatjs\/)/;

/**
 * `typemold/node` requires each only for a file of its kind. They are built in, as a user's bundler could not follow a
 * lazy `require` from an ES module, and would leave the package behind.
 */
const PARSERS = /^(yaml|dotenv|jsonc-parser)$/;
const inPackages = (path) => resolve("node_modules", path);
/** These builds of them require nothing. */
const PARSER_BUILDS = {
  yaml: inPackages("yaml/browser/index.js"),
  "jsonc-parser": inPackages("jsonc-parser/lib/esm/main.js"),
};

async function bundle(folder, input, output) {
  const build = await rolldown({ transform: { target: "es2022" }, ...input });
  try {
    const { output: chunks } = await build.generate({
      chunkFileNames: "chunks/[name].js",
      comments: { jsdoc: false, legal: false },
      ...output,
    });
    return chunks.map((chunk) => [`${folder}/${chunk.fileName}`, chunk.code]);
  } finally {
    await build.close();
  }
}

const licenceIn = (folder) =>
  readFileSync(`${folder}/${readdirSync(folder).find((name) => name.startsWith("LICENSE"))}`);

function licencesOf({ moduleIds }) {
  const folders = moduleIds.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
  return [...new Set(folders)]
    .map((folder) => `/*! ${folder.split("node_modules").at(-1).slice(1)}\n${licenceIn(folder)}*/`)
    .join("\n");
}

export async function runtimeBundles() {
  const input = {
    input: RUNTIME_ENTRIES,
    platform: "node",
    preserveEntrySignatures: "allow-extension",
    resolve: { alias: PARSER_BUILDS },
  };
  const isKept = (id) => isPackage(id) && !PARSERS.test(id);
  const requiredBuiltIns = ["crypto", "fs", "os", "path"];
  const output = {
    minifyInternalExports: false,
    // All in runtime.js: each further file costs start-up time, and a bundler drops what is unused all the same.
    codeSplitting: {
      groups: [{ name: "core", test: /[\\/]runtime[\\/](?!(?:sources|http)[\\/]|(?:index|stale)\.ts)/ }],
    },
  };
  const commonJs = { format: "cjs", esModule: true, exports: "named", postBanner: licencesOf };
  const bundles = await Promise.all([
    bundle(
      "esm",
      {
        ...input,
        platform: "neutral",
        external: (id) => isKept(id) && !requiredBuiltIns.includes(id) && !id.startsWith("builtin:"),
        plugins: [esmExternalRequirePlugin({ external: requiredBuiltIns })],
      },
      { ...output, postBanner: licencesOf },
    ),
    bundle("cjs", { ...input, external: (id) => isKept(id) && !ES_ONLY.test(id) }, { ...output, ...commonJs }),
    bundle("esm", { input: TESTING_ENTRIES }, { postBanner: licencesOf }),
    bundle("cjs", { input: TESTING_ENTRIES }, commonJs),
  ]);
  return bundles.flat();
}

/** One other character would double a file's size in memory, and make it slower to load. */
const inAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Built once, as CommonJS: ts-patch and Jest need that, and every other host can load it. */
export async function hostBundles() {
  const input = {
    input: { ...HOST_ENTRIES, ...LIBRARY_ENTRIES, ...PROGRAM_ENTRIES },
    platform: "node",
    external: isPackage,
  };
  const facades = Object.keys(HOST_ENTRIES).flatMap((name) => [
    [
      `cjs/${name}.js`,
      `"use strict";\nconst host = require("./hosts/${name}.js").default;\nmodule.exports = host;\nmodule.exports.default = host;\n`,
    ],
    [`esm/${name}.js`, `import host from "../cjs/${name}.js";\nexport default host;\n`],
  ]);
  const libraries = Object.keys(LIBRARY_ENTRIES).map((name) => [
    `esm/${name}.js`,
    `export * from "../cjs/hosts/${name}.js";\n`,
  ]);
  const chunks = await bundle("cjs/hosts", input, { format: "cjs", exports: "named" });
  return [...chunks.map(([name, code]) => [name, inAscii(code)]), ...facades, ...libraries];
}
