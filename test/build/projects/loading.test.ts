// What builds must load: no import that leads nowhere, and no call left as it was written.
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../../transformer/hosts/project/open.js";
import { createProject } from "../../support/project.js";

/** The messages of each file, from one program. */
function messagesOf(folder: string, files: readonly string[]): string[] {
  const project = openProject({ tsconfig: join(folder, "tsconfig.json") });
  try {
    const diagnostics = files.map((file) => project.changesOf(join(folder, file))?.diagnostics ?? []);
    return diagnostics.map((found) => found.map(({ code, message }) => `${code} ${message}`).join("\n"));
  } finally {
    project.close();
  }
}

const packageAt = (folder: string, declarations: string, manifest: object = {}) => ({
  [`${folder}/package.json`]: JSON.stringify(manifest),
  [`${folder}/index.d.ts`]: declarations,
});
const holding = (name: string, from: string) => `export interface ${name} { item: import("${from}").Item }`;
const ITEM = "export declare class Item { constructor(id: number) }";
const calling = (type: string) => `import { map } from "typemold";\nmap<${type}>({});`;

test("a class is imported only from a package that the calling file can resolve", () => {
  const calls = {
    "nested.ts": calling('import("outer").Nested'),
    "scoped.ts": calling('import("outer").Scoped'),
    "typed.ts": calling('import("outer").Typed'),
    "ambient.ts": calling('import("outer").Ambient'),
    "sibling.ts": calling('import("./other/types.js").Sibling'),
    "hoisted.ts": calling('import("outer").Hoisted'),
    "passed.ts": calling('import("outer").Passed'),
    "aliased.ts": calling('import("./aliasing.js").Aliased'),
    "described.ts": 'import { jsonSchema } from "typemold";\njsonSchema<import("outer").Nested>();',
  };
  const outer = {
    Nested: "inner",
    Scoped: "@a/inner/item",
    Typed: "typed",
    Ambient: "old",
    Hoisted: "hoisted",
    Passed: "passed",
  };
  const project = createProject(
    {
      ...calls,
      ...packageAt(
        "node_modules/outer",
        `/// <reference types="old" />\n${Object.entries(outer)
          .map(([name, from]) => holding(name, from))
          .join("\n")}
        export { Item } from "passed";`,
      ),
      ...packageAt("node_modules/outer/node_modules/inner", ITEM),
      ...packageAt("node_modules/outer/node_modules/passed", ITEM),
      ...packageAt("node_modules/outer/node_modules/@a/inner", ITEM, { exports: { "./item": "./index.js" } }),
      ...packageAt("node_modules/outer/node_modules/@types/typed", ITEM),
      ...packageAt("node_modules/outer/node_modules/old", `declare module "old" { ${ITEM.replace("declare ", "")} }`),
      ...packageAt("node_modules/hoisted", ITEM),
      ...packageAt("other/node_modules/own", ITEM),
      "other/types.ts": holding("Sibling", "own"),
      "vendor/index.d.ts": ITEM,
      "aliasing.ts": holding("Aliased", "vendored"),
    },
    { type: "commonjs", compilerOptions: { paths: { vendored: ["./vendor/index.d.ts"] } } },
  );
  const adding = (name: string) => expect.stringMatching(`^91052 typemold: \\w+\\.item: Item .* Fix: Add "${name}" to`);
  expect(messagesOf(project.folder, Object.keys(calls))).toEqual([
    ...["inner", "@a/inner", "typed", "old", "own"].map(adding),
    ...["", "", "", ""],
  ]);
});

test("a specifier that is private to another package of the workspace is not copied", () => {
  const project = createProject({
    "main.ts": calling('import("./other/types.js").Sibling'),
    "other/package.json": JSON.stringify({ type: "module", imports: { "#item": "./item.js" } }),
    "other/item.d.ts": ITEM,
    "other/types.ts": holding("Sibling", "#item"),
  });
  expect(project.changes()?.imports.map(({ text }) => text)).toContainEqual(expect.stringContaining("./other/item.js"));
});

const USES = {
  "named.ts": 'import { map } from "typemold";\nmap<1>(1);',
  "space.ts": 'import * as all from "typemold";\nall.map<1>(1);',
  "barrel.ts": 'export * from "typemold";',
  "dynamic.ts": 'export const load = async () => (await import("typemold")).map<1>(1);',
  "unharmed.ts": 'import { MappingError } from "typemold";\nconsole.log(MappingError, "typemold");',
};

test.each([
  'declare module "typemold";',
  "declare module 'typemold' { export function map<T>(input: unknown): T; }",
  'declare module "typemold" { interface Options { mine?: 1 } }',
  'export {};\ndeclare module "typemold" { export const map: <T>(input: unknown) => T; }',
])("calls that are hidden by %j are an error at their import", (declaration) => {
  const { folder } = createProject({ ...USES, "shim.d.ts": declaration });
  const error = expect.stringMatching(/^91053 typemold: the declare module "typemold" in shim\.d\.ts hides .* Fix: /);
  expect(messagesOf(folder, Object.keys(USES))).toEqual([error, error, error, error, ""]);
});

test("an augmentation that only adds to the package leaves its calls compiled", () => {
  const project = createProject({
    "main.ts": `import { map } from "typemold";
      declare module "typemold" {
        interface Options { mine?: 1 }
        export function map<T>(input: object): T;
      }
      console.log(map<{ a: 1 }>({ a: 1, b: 2 }));`,
  });
  expect(project.run()).toBe("{ a: 1 }");
});
