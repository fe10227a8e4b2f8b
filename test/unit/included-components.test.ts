import { symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { includedComponents } from "../../transformer/hosts/components/included.js";
import { compilerPath } from "../../transformer/hosts/project/paths.js";
import { createProject } from "../support/project.js";

const APP = "my (app) [1]";
const NAMES = [
  ...["Top", "src/A", "src/Ab", "src/old/B", "src/deep/old/C", "src/.Hidden", "src/.cache/D", ".nuxt/E"],
  ...["src/[id]/F", "src/i/G", "src/(shop)/+page", "src/{a,b}/H", "src/a/I", "src/node_modules/p/J", "../shared/K"],
];

test.each([
  {},
  { include: ["../src"] },
  { include: ["../**/*"], exclude: ["../**/old"] },
  { include: ["../src/**/*.vue"], exclude: ["../**/old/**", "../src/a"] },
  { include: ["../src/A?.vue", "../*.vue", "../src/*/old/*"] },
  { include: ["../src/[id]", "../src/(shop)/+page.vue", "../src/{a,b}/*"] },
  { include: ["../src"], exclude: ["../src/[id]", "../src/(shop)", "../src/A*"] },
  { include: ["../src/.cache/*", "../src/.*", "../src/node_modules/p"] },
  { include: ["${configDir}/../src/*", "../missing/**/*"] },
  { files: ["../Top.vue"] },
  { files: ["../Top.vue"], include: ["../src/A.vue"], exclude: ["../Top.vue", "../src"] },
])("the components of %j are those that the compiler would list", (config) => {
  const { folder } = createProject({
    ...Object.fromEntries(NAMES.map((name) => [`${APP}/${name}.vue`, ""])),
    [`${APP}/.nuxt/tsconfig.json`]: JSON.stringify(config),
  });
  symlinkSync(join(folder, "shared"), join(folder, APP, "src/linked"), "junction");
  const tsconfig = compilerPath(folder, APP, ".nuxt/tsconfig.json");
  const vue = [{ extension: ".vue", isMixedContent: true, scriptKind: ts.ScriptKind.Deferred }];
  const { fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, dirname(tsconfig), {}, tsconfig, [], vue);
  expect(fileNames).not.toEqual([]);
  expect(includedComponents(tsconfig).sort()).toEqual(fileNames.sort());
});
