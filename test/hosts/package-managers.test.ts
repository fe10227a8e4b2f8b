import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GLOBALS, tsconfig } from "./support/app.js";
import { installation } from "./support/places.js";
import { outputOf, temporaryFolder, TestProject, type Files } from "./support/project.js";

const INSTALLED = join(installation("5.9"), "node_modules");

/** The application depends on `purse`, whose type has a class of `coin`. */
const APPLICATION: Files = {
  ...GLOBALS,
  "tsconfig.json": tsconfig(),
  "coin/package.json": { name: "coin", version: "1.0.0" },
  "coin/index.d.ts": "export declare class Coin { constructor(cents: number) }",
  "coin/index.js": "exports.Coin = class Coin { constructor(cents) { this.cents = cents; } };",
  "purse/package.json": { name: "purse", version: "1.0.0", dependencies: { coin: "file:../coin" } },
  "purse/index.d.ts": 'import type { Coin } from "coin";\nexport interface Purse { coin: Coin }',
  "src/main.ts": `import { map } from "typemold";
import type { Purse } from "purse";
console.log(map<Purse>({ coin: 5 }));`,
};
const MISSING = /src\/main\.ts\(3,13\): error TS91052: .* Fix: Add "coin" to the dependencies/;
const MAPPED = "{ coin: Coin { cents: 5 } }";

test("under pnpm, a dependency's dependency is an error until it is added or hoisted", async () => {
  const project = new TestProject("5.9", APPLICATION, temporaryFolder());
  const linked = { typemold: `link:${INSTALLED}/typemold`, typescript: `link:${INSTALLED}/typescript` };
  async function buildWith(more: object, ...flags: string[]) {
    project.write({ "package.json": { dependencies: { ...linked, purse: "file:purse", ...more } } });
    const settings = ["--offline", "--no-frozen-lockfile", "--store-dir=store", "--config.confirmModulesPurge=false"];
    await outputOf(project.node(project.tool("pnpm/bin/pnpm.cjs"), "install", ...settings, ...flags));
    return project.typemold("build", "--incremental");
  }
  await outputOf(buildWith({ coin: "file:coin" }));
  expect(await outputOf(project.node("dist/main.js"))).toBe(MAPPED);
  expect(await buildWith({})).toMatchObject({ status: 2, output: expect.stringMatching(MISSING) });
  await outputOf(buildWith({}, "--config.node-linker=hoisted"));
  expect(await outputOf(project.node("dist/main.js"))).toBe(MAPPED);
});

test("under Yarn's Plug'n'Play, a dependency's dependency is an error until it is added", async () => {
  const project = new TestProject("5.9", APPLICATION, temporaryFolder());
  // Every package comes from a folder, so that no registry is needed.
  const names = readdirSync(INSTALLED).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(INSTALLED, name)).map((inner) => `${name}/${inner}`) : name,
  );
  const local = Object.fromEntries(names.filter((it) => it[0] !== ".").map((it) => [it, `file:${INSTALLED}/${it}`]));
  const resolutions = { ...local, coin: `file:${project.path("coin")}` };
  const yarn = (...args: string[]) => project.node(project.tool("@yarnpkg/cli-dist/bin/yarn.js"), ...args);
  async function buildWith(more: object) {
    project.write({
      "package.json": { dependencies: { typemold: "*", typescript: "*", purse: "file:purse", ...more }, resolutions },
      ".yarnrc.yml": {
        enableNetwork: false,
        enableTelemetry: false,
        enableImmutableInstalls: false,
        globalFolder: "store",
      },
    });
    await outputOf(yarn("install"));
    return yarn("typemold", "build");
  }
  expect((await buildWith({})).output).toMatch(MISSING);
  await outputOf(buildWith({ coin: "*" }));
  expect(await outputOf(yarn("node", "dist/main.js"))).toBe(MAPPED);
});
