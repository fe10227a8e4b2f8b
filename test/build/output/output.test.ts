import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const MAIN = 'import { map } from "typemold";\nconsole.log(map<{ id: bigint }>({ id: 1 }));';

test("a file whose statements the compiler moves into a block, for `using`, still runs", () => {
  const source = `import { map } from "typemold";
    using lock = { [Symbol.dispose]: () => console.log("released") };
    function read(input: unknown) { return map<{ id: number }>(input); }
    console.log(read({ id: 1, extra: 2 }));`;
  const project = createProject({ "main.ts": source }, { compilerOptions: { lib: ["esnext", "dom"] } });
  expect(project.run()).toBe("{ id: 1 }\nreleased");
});

test("a JavaScript file is compiled too, with its type from JSDoc", () => {
  const source = `import { map } from "typemold";
    /** @type {{ id: number }} */
    const user = map({ id: 1, extra: 2 });
    console.log(user);`;
  expect(createProject({ "main.js": source }, { compilerOptions: { allowJs: true } }).run()).toBe("{ id: 1 }");
});

test("a decorated class can map itself", () => {
  const source = `import { map } from "typemold";
    const entity = (_: object) => {};
    @entity export class Row { id = 1; static table = "rows"; static from(input: unknown) { return map<Row>(input); } }
    console.log(Row.from({}) instanceof Row);`;
  expect(createProject({ "main.ts": source }, { compilerOptions: { experimentalDecorators: true } }).run()).toBe(
    "true",
  );
});

test.each(["importHelpers", "noEmitHelpers"])("CommonJS output needs no helper under %s", (option) => {
  const project = createProject({ "main.ts": MAIN }, { type: "commonjs", compilerOptions: { [option]: true } });
  expect(project.run()).toBe("{ id: 1n }");
  expect(project.node("--import", "typemold/register", "main.ts").trim()).toBe("{ id: 1n }");
});

test("a script that is no module stays one", () => {
  const source = `declare function require(name: string): any;
    const api: typeof import("typemold") = require("typemold");
    console.log(api.map<{ id: bigint }>({ id: 1 }));`;
  const compilerOptions = { moduleDetection: "legacy" };
  expect(createProject({ "main.ts": source }, { type: "commonjs", compilerOptions }).run()).toBe("{ id: 1n }");
});

test("generated code has the line endings that the options ask for", () => {
  const project = createProject({ "main.ts": MAIN }, { compilerOptions: { newLine: "crlf" } });
  expect(project.run()).toBe("{ id: 1n }");
  expect(readFileSync(join(project.folder, "out/main.js"), "utf8")).not.toMatch(/[^\r]\n/);
});

test("a source file in UTF-16 runs directly", () => {
  const project = createProject({});
  const bytes = Buffer.from(`\uFEFF${MAIN}`, "utf16le");
  for (const [name, content] of Object.entries({ "little.ts": bytes, "big.ts": Buffer.from(bytes).swap16() })) {
    writeFileSync(join(project.folder, name), content);
    expect(project.node("--import", "typemold/register", name).trim()).toBe("{ id: 1n }");
  }
});
