import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createCompiler } from "../../../transformer/hosts/compiler.js";
import { createProject } from "../../support/project.js";

const MAIN = `import { map } from "typemold";
import type { User } from "./user.js";
export const read = (input: unknown) => map<User>(input);
`;

function open(files: Record<string, string>) {
  const { folder } = createProject({ "main.ts": MAIN, "user.ts": "export interface User { first: string }", ...files });
  const compiler = createCompiler({ tsconfig: folder });
  onTestFinished(() => compiler.close());
  const at = (name: string) => join(folder, name);
  const compile = (name: string, text = readFileSync(at(name), "utf8")) => compiler.compile(at(name), text);
  return { at, compile, close: compiler.close };
}

test("gives code, a map, dependencies and diagnostics, and nothing for a file with no calls", () => {
  const { at, compile } = open({});
  expect(compile("main.ts")).toEqual({
    code: expect.stringContaining("first"),
    map: expect.objectContaining({ sources: [at("main.ts")], sourcesContent: [MAIN] }),
    dependencies: expect.arrayContaining([at("user.ts"), at("tsconfig.json")]),
    diagnostics: [],
  });
  expect(compile("user.ts")).toBeUndefined();
  expect(compile("styles.css", "a {}")).toBeUndefined();
  expect(compile("main.ts", MAIN.replace("<User>", "<symbol>"))?.diagnostics).toMatchObject([
    {
      fileName: at("main.ts"),
      severity: "error",
      line: 3,
      formatted: expect.stringMatching(/main\.ts\(3,\d+\): error/),
    },
  ]);
});

test("takes files that are not on disk, and text that is not the disk's", () => {
  const { at, compile } = open({ "again.ts": `export { map as read } from "typemold";`, "plain.ts": "export {};" });
  expect(compile("unsaved/user.ts", "export interface User { second: string }")).toBeUndefined();
  const unsaved = compile("unsaved/main.ts", MAIN);
  expect(unsaved?.code).toContain("second");
  expect(unsaved?.dependencies).not.toContain(at("unsaved/user.ts"));
  compile("unsaved/user.ts", "export interface User { third: string }");
  expect(compile("unsaved/main.ts", MAIN)?.code).toContain("third");

  expect(compile("main.ts")?.code).toContain("first");
  compile("user.ts", "export interface User { fourth: string }");
  expect(compile("main.ts")?.code).toContain("fourth");
  expect(compile("plain.ts", `import { read } from "./again.js";\nread<{ a: 1 }>({});`)).toBeDefined();
  writeFileSync(at("user.ts"), "export interface User { fifth: string }");
  expect(compile("main.ts")?.code).toContain("fifth");
});

test("sees edited and new files between calls, also after close", () => {
  const { at, compile, close } = open({});
  compile("main.ts");
  writeFileSync(at("user.ts"), "export interface User { second: string }");
  expect(compile("main.ts")?.code).toContain("second");
  writeFileSync(at("more.ts"), `export {};\ndeclare module "./user.js" { interface User { third: string } }`);
  expect(compile("main.ts")?.code).toContain("third");
  close();
  expect(compile("main.ts")?.code).toContain("third");
});

test("is published for import and require, with types", () => {
  const use = `const compiler = createCompiler({ tsconfig: "tsconfig.json" });
const result: CompileResult | undefined = compiler.compile("new.ts", ${JSON.stringify(MAIN)});
compiler.close();
declare const console: { log(value: unknown): void };
console.log(result?.code.includes("first"));`;
  const text = `import { createCompiler, type CompileResult } from "typemold/compiler";\n${use}`;
  const project = createProject(
    { "user.ts": "export interface User { first: string }", "a.mts": text, "b.cts": text },
    { compilerOptions: { skipLibCheck: false, skipDefaultLibCheck: true, lib: ["es2022"] } },
  );
  project.build();
  expect(project.node("out/a.mjs") + project.node("out/b.cjs")).toBe("true\ntrue\n");
});
