import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { RUNTIME_SPECIFIER } from "./transformer/emit/code/print.js";
import typemold from "./transformer/hosts/bundlers/vite.js";

const source = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const alias = {
  [RUNTIME_SPECIFIER]: source("runtime/generated.ts"),
  "typemold/sources": source("runtime/sources/index.ts"),
  "typemold/node": source("extras/node/index.ts"),
  "typemold/messages": source("extras/messages/index.ts"),
  "typemold/testing": source("extras/testing/index.ts"),
  typemold: source("runtime/index.ts"),
};

/** The suites that go through a compiler run once on each. */
const on = (compiler: string, version: string) => [
  {
    // These tests call typemold as a user's would, and are compiled by its Vite plugin.
    plugins: [typemold({ compiler })],
    test: { name: `behaviour ${version}`, include: ["test/behaviour/**/*.test.ts"], alias, testTimeout: 60_000 },
  },
  {
    // These write small projects, and compile them against the built package.
    test: {
      name: `build ${version}`,
      include: ["test/{build,laws}/**/*.test.ts"],
      env: { COMPILER: compiler },
      testTimeout: 400_000,
    },
  },
];

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    projects: [
      ...on("typescript", "6"),
      ...on("typescript-7", "7"),
      { test: { name: "once", include: ["test/{unit,package}/**/*.test.ts"], testTimeout: 400_000 } },
    ],
  },
});
