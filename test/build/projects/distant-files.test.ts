// On TypeScript 7 the command reads only the files that calls depend on. These are the ways to depend on a file without importing it.
import { symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createCompiler } from "../../../transformer/hosts/compiler.js";
import { createProject } from "../../support/project.js";

const GLOBALS = "declare const console: { log(...values: unknown[]): void };";
const compilerOptions = { lib: ["es2022"] };

/** Prints the keys that `Session` requires. */
const MAIN = `import { tryMap } from "typemold";
const result = tryMap<Session>({});
console.log(result.ok ? "" : result.issues.map((issue) => issue.path.join()).sort().join(" "));`;

const adding = (key: string) => `export {};\ndeclare global { interface Session { ${key}: string } }`;
const packageWith = (folder: string, declarations: string, code = "") => ({
  [`${folder}/package.json`]: JSON.stringify({ type: "module", main: "index.js" }),
  [`${folder}/index.d.ts`]: declarations,
  [`${folder}/index.js`]: code,
});
const excluding = (...exclude: string[]) => ({
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...compilerOptions, module: "nodenext", strict: true, types: [], rootDir: ".", outDir: "out" },
    exclude: ["node_modules", "**/node_modules", "out", ...exclude],
  }),
});

test("a type has what files that no call imports add to it", () => {
  const project = createProject({
    ...excluding("hidden"),
    "main.ts": MAIN,
    "globals.d.ts": `${GLOBALS}\ninterface Session { declared: string }`,
    "augmenting.ts": adding("augmented"),
    "commented.ts": "export {};\ndeclare /* for all */ global { interface Session { commented: string } }",
    "referring.ts": '/// <reference path="./hidden/referred.d.ts" />\nexport {};',
    "hidden/referred.d.ts": "interface Session { referred: string }",
    "relative.ts": 'import "./hidden/imported.js";',
    "hidden/imported.ts": adding("excluded"),
    "static.ts": 'import "effect";',
    ...packageWith("node_modules/effect", adding("packaged")),
    "dynamic.ts": 'export const word = "from"; export const load = () => import(/* lazily */ "later");',
    ...packageWith("node_modules/later", adding("dynamic")),
    "deferring.ts": '// @ts-nocheck\nexport const load = () => import.defer("deferred");',
    ...packageWith("node_modules/deferred", adding("deferred")),
    "nested/static.ts": 'import "effect";',
    ...packageWith("nested/node_modules/effect", adding("nested")),
  });
  writeFileSync(join(project.folder, "wide.ts"), `\uFEFF${adding("wide")}`, "utf16le");
  expect(project.run()).toBe("augmented commented declared deferred dynamic excluded nested packaged referred wide");
});

test("what only looks like an import does not stand in for one", () => {
  const project = createProject({
    ...excluding("hidden"),
    "main.ts": `// import "effect";\n${MAIN}`,
    "globals.d.ts": GLOBALS,
    "a.ts": 'export const text = `import "./hidden/imported.js";`;\n// import "effect";',
    "b.ts": 'import "effect";',
    "c.ts": 'import "./hidden/imported.js";',
    "hidden/imported.ts": adding("excluded"),
    ...packageWith("node_modules/effect", adding("packaged")),
  });
  expect(project.run()).toBe("excluded packaged");
});

test("two imports of one name may lead to two files", () => {
  const project = createProject({
    ...excluding("hidden/index.ts", "other.ts", "*/effect.ts"),
    "main.ts": MAIN,
    "globals.d.ts": GLOBALS,
    "a.ts": 'import "dual";',
    "b.ts": 'import type {} from "dual" with { "resolution-mode": "require" };',
    "node_modules/dual/package.json": JSON.stringify({ exports: { import: "./a.mjs", require: "./a.cjs" } }),
    "node_modules/dual/a.d.mts": adding("esm"),
    "node_modules/dual/a.d.cts": adding("commonJs"),
    "hidden/package.json": "{}",
    "hidden.ts": "export {};",
    "hidden/sibling.ts": 'import ".";',
    "hidden/index.ts": adding("folder"),
    "one/slashed.cts": String.raw`import ".\\effect";`,
    "one/effect.ts": "export {};",
    "two/slashed.cts": String.raw`import ".\\effect";`,
    "two/effect.ts": adding("slashed"),
    "c.cts": 'import "./other";',
    "other.ts": adding("file"),
    "other/index.ts": "export {};",
  });
  expect(project.run()).toBe("commonJs esm file folder slashed");
});

test("global overloads keep the order that the whole project gives them", () => {
  const overload = (type: string) => `export {};\ndeclare global { interface Source { read(): ${type} } }`;
  const files = {
    "a.ts": 'import "./b.js";',
    "b.ts": 'import "./z.js";',
    "globals.d.ts": GLOBALS,
    "main.ts": `import { is } from "typemold";
const value: ReturnType<Source["read"]> = "text";
console.log(is<ReturnType<Source["read"]>>(value));`,
    "y.ts": overload("string"),
    "z.ts": overload("number"),
  };
  expect(createProject(files, { compilerOptions }).run()).toBe("true");
});

test("a class of the project is reached by its path, even where the call names it as a package's", () => {
  const project = createProject(
    {
      "globals.d.ts": GLOBALS,
      "models/package.json": JSON.stringify({ type: "module", exports: "./index.ts" }),
      "models/index.ts": "export class User { id = 0 }",
      "main.ts": `import { map } from "typemold";
import type { User } from "models";
console.log(map<User>({ id: 1 }));`,
    },
    { compilerOptions },
  );
  symlinkSync(join(project.folder, "models"), join(project.folder, "node_modules/models"), "junction");
  expect(project.run()).toBe("User { id: 1 }");
});

test("a script's declarations are global, even where it looks like a module", () => {
  const files = {
    "main.ts": MAIN,
    "globals.d.ts": GLOBALS,
    "script.ts": "namespace Inner {\nexport const a = 1;\n}\ninterface Session { script: string }",
    "aliasing.ts": "import Other = Inner;\ninterface Session { aliasing: string }",
  };
  const setup = { compilerOptions: { ...compilerOptions, moduleDetection: "legacy" } };
  expect(createProject(files, setup).run()).toBe("aliasing script");
});

test("a module's type has what another file declares for that module", () => {
  const files = {
    "main.ts": `import type { Session } from "./session.js";\n${MAIN}`,
    "globals.d.ts": GLOBALS,
    "session.ts": "export interface Session { id: string }",
    "plugin.ts": 'export {};\ndeclare module "./session.js" { interface Session { user: string } }',
  };
  expect(createProject(files, { compilerOptions }).run()).toBe("id user");
});

test("calls are compiled in a file that only an import brings into the project", () => {
  const project = createProject({
    ...excluding("hidden"),
    "globals.d.ts": GLOBALS,
    "main.ts": 'import { isOne } from "./hidden/one.js";\nconsole.log(isOne(1), isOne(2));',
    "hidden/one.ts": 'import { is } from "typemold";\nexport const isOne = (input: unknown) => is<1>(input);',
  });
  expect(project.run()).toBe("true false");
});

test.each([
  ["renames a call", 'export { is as fits } from "typemold";', 'export { is as fits } from "typemold";'],
  [
    "has a generic function",
    'import type { MapperFor } from "typemold";\nexport function fits<T>(input: unknown, mapper?: MapperFor<T>): boolean;',
    "export const fits = (input, mapper) => mapper.tryMap(input).ok;",
  ],
  [
    "has a generic function that writes",
    'import type { WriterFor } from "typemold";\nexport function fits<T>(input: unknown, writer?: WriterFor<T>): boolean;',
    "export const fits = (input, writer) => { try { return writer.stringify(input) === '1'; } catch { return false; } };",
  ],
])("calls are compiled in every file that uses a package which %s", (_, declarations, code) => {
  const user = (value: number) => `import { fits } from "helper";\nconsole.log(fits<${value}>(1));`;
  const files = {
    ...packageWith("node_modules/helper", declarations, code),
    "globals.d.ts": GLOBALS,
    "first.ts": user(1),
    "second.ts": user(2),
    "main.ts": 'import "./first.js";\nimport "./second.js";',
  };
  expect(createProject(files, { compilerOptions }).run()).toBe("true\nfalse");
});

test("an incremental build follows a file into and out of what the calls depend on", () => {
  const project = createProject(
    {
      "main.ts": `import type { Session } from "./session.js";\n${MAIN}`,
      "globals.d.ts": GLOBALS,
      "session.ts": "export interface Session { id: string }",
      "base.ts": 'import type { Root } from "./root.js";\nexport interface Base extends Root { base: string }',
      "root.ts": "export interface Root { root: string }",
    },
    { compilerOptions: { ...compilerOptions, incremental: true } },
  );
  const after = (file: string, text: string) => {
    writeFileSync(join(project.folder, file), text);
    return project.run();
  };
  expect(project.run()).toBe("id");
  expect(after("session.ts", 'export type { Base as Session } from "./base.js";')).toBe("base root");
  expect(after("root.ts", "export interface Root { edited: string }")).toBe("base edited");
  expect(after("main.ts", 'export {};\nconsole.log("no calls");')).toBe("no calls");
});

test("a file depends on a global script whose lines only look like those of a module", () => {
  const scripts = {
    "comment.d.ts": '/*\nimport nothing from "here";\n*/\ninterface Session { a: string }',
    "namespace.d.ts": "declare namespace Ids {\nexport type Id = string;\n}\ninterface Session { b: Ids.Id }",
  };
  const modules = { "indented.ts": "  export const one = 1;", "assigned.d.cts": "declare const a: 1;\nexport = a;" };
  const { folder } = createProject({ "main.ts": MAIN, ...scripts, ...modules });
  const compiler = createCompiler({ tsconfig: folder });
  onTestFinished(() => compiler.close());
  const dependencies = compiler.compile(join(folder, "main.ts"), MAIN)?.dependencies ?? [];
  const own = dependencies.filter((name) => dirname(name) === folder).map((name) => basename(name));
  expect(own.filter((name) => name.endsWith("ts")).sort()).toEqual(Object.keys(scripts));
});
