import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../../transformer/hosts/project/open.js";
import { createProject, ROOT } from "../../support/project.js";

function workspace(manifest: object, files: Record<string, string>, references: object[] = []) {
  const compilerOptions = {
    module: "preserve",
    target: "es2022",
    strict: true,
    skipLibCheck: true,
    types: [],
    outDir: "out",
  };
  const project = createProject({
    "package.json": JSON.stringify({ name: "app", type: "module", devDependencies: { shared: "*" } }),
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"], references }),
    "shared/package.json": JSON.stringify({ name: "shared", type: "module", ...manifest }),
    ...files,
  });
  symlinkSync(join(project.folder, "shared"), join(project.folder, "node_modules/shared"), "junction");
  return project;
}

test("calls in a package of sources are refused only where the outputs load them", () => {
  const main = (type: string) => `import { map } from "typemold"; import type { ${type} } from "shared";
    export const value = map<${type}>({ id: 1 });`;
  const project = workspace(
    { exports: "./index.ts" },
    {
      "shared/index.ts": `import { mapper } from "typemold"; export const ids = mapper<number>();
        export interface Plain { id: number } export class Built { id!: number }`,
      "main.ts": main("Plain"),
    },
  );
  expect(project.run()).toBe("");
  for (const text of [main("Built"), `${main("Plain")} void import("shared");`]) {
    writeFileSync(join(project.folder, "main.ts"), text);
    expect(project.build).toThrow("TS92059");
  }
});

test.each([{ exports: { ".": "./index.ts", "./user": "./user.ts" } }, { types: "./index.ts" }])(
  "a bundler reaches a class anywhere in a package of sources with %j",
  (manifest) => {
    const { folder } = workspace(manifest, {
      "shared/address.ts": "export class Address { zip!: string }",
      "shared/user.ts": 'import type { Address } from "./address"; export interface User { address: Address }',
      "shared/index.ts": 'export * from "./address";',
      "main.ts": 'import { map } from "typemold"; import type { User } from "shared/user"; map<User>({});',
    });
    const project = openProject({ tsconfig: join(folder, "tsconfig.json"), importsName: "source" });
    const changes = project.changesOf(join(folder, "main.ts"));
    project.close();
    expect(changes?.diagnostics).toEqual([]);
    expect(changes?.imports.map(({ text }) => text).join()).toContain("shared/address.ts");
  },
);

test("check finds a referenced project's class under a subpath, as build does", () => {
  const compilerOptions = { composite: true, module: "preserve", types: [], rootDir: "src", outDir: "dist" };
  const project = workspace(
    { exports: { "./*": "./dist/*.js" } },
    {
      "shared/tsconfig.json": JSON.stringify({ compilerOptions }),
      "shared/src/address.ts": "export class Address { zip!: string }",
      "shared/src/user.ts": 'import type { Address } from "./address"; export interface User { address: Address }',
      "main.ts": 'import { map } from "typemold"; import type { User } from "shared/user"; map<User>({});',
    },
    [{ path: "shared" }],
  );
  expect(project.node(join(ROOT, "dist/cjs/hosts/cli.js"), "check")).not.toContain("error");
});
