import { cpSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { GLOBALS, tsconfig } from "./support/app.js";
import { COMPILERS, installation, TARBALL, type Version } from "./support/places.js";
import { outputOf, temporaryFolder, TestProject, type Files } from "./support/project.js";

const within = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

const MAIN = `import { map } from "typemold";
import { isHome, type User } from "shared";
console.log(isHome(map<User>({ address: { zip: "1" } }).address));`;

const INDEX = 'export { Address, isHome, type User } from "./user.js";';

function workspace(link: string, more: Files = {}): Files {
  const manifest = (name: string, rest: object) => ({
    name,
    version: "1.0.0",
    type: "module",
    files: ["dist"],
    ...rest,
  });
  const dependencies = { shared: link, typemold: `file:${TARBALL}` };
  return {
    "package.json": { private: true, workspaces: ["shared", "api", "web"] },
    "pnpm-workspace.yaml": "packages: [shared, api, web]\ninjectWorkspacePackages: false\n",
    ...within("shared", {
      "package.json": manifest("shared", { exports: "./dist/index.js" }),
      "tsconfig.json": tsconfig({ composite: true }),
      "src/user.ts": `export class Address { zip!: string }
        export interface User { address: Address }
        export const isHome = (value: unknown) => value instanceof Address;`,
      "src/index.ts": INDEX,
    }),
    ...within("api", {
      ...GLOBALS,
      "package.json": manifest("api", { dependencies }),
      "tsconfig.json": tsconfig({}, { references: [{ path: "../shared" }] }),
      "src/main.ts": MAIN,
    }),
    ...within("web", {
      ...GLOBALS,
      "package.json": manifest("web", { dependencies }),
      "tsconfig.json": tsconfig({ module: "preserve", noEmit: true }),
      "src/main.ts": MAIN,
      "vite.config.js": `import typemold from "typemold/vite";
        export default { plugins: [typemold()], build: { lib: { entry: "src/main.ts", formats: ["es"], fileName: "web" } } };`,
    }),
    ...more,
  };
}

const bytesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).reduce(
    (sum, name) => sum + statSync(join(folder, name)).size,
    0,
  );

test.each(["npm", "pnpm"])("under %s a workspace is built, pruned, moved and run", async (manager) => {
  const project = new TestProject("7.1", workspace(manager === "npm" ? "*" : "workspace:*"), temporaryFolder());
  const npm = (...args: string[]) => project.start("npm", [...args, "--prefer-offline", "--no-audit"]).finished;
  const pnpm = (...args: string[]) =>
    project.node(project.tool("pnpm/bin/pnpm.cjs"), ...args, "--prefer-offline", "--store-dir=store");
  await outputOf(manager === "npm" ? npm("install") : pnpm("install", "--no-frozen-lockfile"));
  symlinkSync(COMPILERS["7.1"], project.path("node_modules/typescript"), "junction");
  await outputOf(project.typemold("build", "-p", "api"));
  await outputOf(project.node(project.tool("vite/bin/vite.js"), "build", "web"));
  rmSync(project.path("node_modules/typescript"));

  const moved = new TestProject("7.1", { "web.mjs": project.read("web/dist/web.js") }, temporaryFolder());
  if (manager === "pnpm") await outputOf(pnpm("--filter=api", "deploy", "--legacy", "--prod", moved.path("api")));
  else {
    await outputOf(npm("ci", "--omit=dev"));
    cpSync(project.path("api"), moved.path("api"), { recursive: true });
    cpSync(project.path("node_modules"), moved.path("api/node_modules"), { recursive: true, dereference: true });
    expect(bytesIn(moved.path("api/node_modules"))).toBeLessThan(10_000_000);
  }
  rmSync(project.folder, { recursive: true });
  expect(
    moved.list("api/node_modules").filter((name) => /(^|\/)(typescript|vite|rolldown)\/package/.test(name)),
  ).toEqual([]);
  expect([await outputOf(moved.node("api/dist/main.js")), await outputOf(moved.node("web.mjs"))]).toEqual([
    "true",
    "true",
  ]);
});

describe.each(["6.0", "7.1"] as const)("in a workspace on TypeScript %s", (version: Version) => {
  function linked(more: Files): TestProject {
    const project = new TestProject(
      version,
      { ...workspace("*", more), "node_modules/.keep": "" },
      installation(version),
    );
    symlinkSync(project.path("shared"), project.path("node_modules/shared"), "junction");
    return project;
  }

  test("a class is imported through its package, or the build says what to export", async () => {
    const project = linked({ "shared/src/index.ts": INDEX.replace("Address, ", "") });
    expect((await project.typemold("build", "-p", "api")).output).toMatch(/TS91021.*Export Address from .* "shared"/);
    project.write({ "shared/src/index.ts": INDEX });
    await outputOf(project.typemold("build", "-p", "api"));
    expect(project.read("api/dist/main.js")).not.toContain("../");
    expect(await outputOf(project.node("api/dist/main.js"))).toBe("true");
  });

  test("a package that has calls and only sources is refused", async () => {
    const project = linked({
      "shared/package.json": { name: "shared", type: "module", exports: "./src/index.ts" },
      "shared/src/index.ts": 'import { mapper } from "typemold"; export const ids = mapper<number>();',
      "api/tsconfig.json": tsconfig(),
      "api/src/main.ts": 'export { ids } from "shared";',
    });
    expect(await project.typemold("build", "-p", "api")).toEqual({
      status: 1,
      output: expect.stringContaining("TS92059"),
    });
  });
});

test.each(["cjs", "esm"] as const)("a program that is bundled as %s reads each kind of file", async (format) => {
  const project = new TestProject("7.1", {
    "main.js": `import { fromFile } from "typemold/node";
      console.log(JSON.stringify(["a.yaml", "a.jsonc", ".env"].map((name) => fromFile(name))));`,
  });
  const moved = new TestProject("7.1", { "a.yaml": "a: 1", "a.jsonc": "[2,]", ".env": "C=3" }, temporaryFolder());
  const outfile = moved.path(format === "esm" ? "main.mjs" : "main.cjs");
  const { buildSync } = await import("esbuild");
  buildSync({ entryPoints: [project.path("main.js")], bundle: true, platform: "node", format, outfile });
  expect(await outputOf(moved.node(outfile))).toBe('[{"a":1},[2],{"C":"3"}]');
});
