import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { outputOf, TestProject } from "./support/project.js";

const ENTRY = { transform: "typemold/transformer" };

describe("init", () => {
  test("keeps comments, names what remains, and changes nothing the second time", async () => {
    const project = new TestProject("5.9", {
      "package.json": { devDependencies: { webpack: "5", jest: "30" } },
      "webpack.config.js": '// import typemold from "typemold/webpack";\n',
      "tsconfig.json":
        '// Top.\n{\n\t"compilerOptions": {\n\t\t/* Block. */\n\t\t"target": "es2022", // Beside.\n\t},\n}\n',
    });
    const output = await outputOf(project.typemold("init"));
    for (const part of ["TypeScript 5.9", "typemold/webpack", "typemold/jest", '"strict"'])
      expect(output).toContain(part);
    const edited = project.read("tsconfig.json");
    for (const part of ["// Top.", "/* Block. */", '"target": "es2022", // Beside.']) expect(edited).toContain(part);
    expect(parse(edited).compilerOptions.plugins).toEqual([ENTRY]);

    await outputOf(project.typemold("init"));
    expect(project.read("tsconfig.json")).toBe(edited);
  });

  test("edits the projects of a solution, and keeps inherited plugins", async () => {
    const project = new TestProject("7.1", {
      "package.json": { devDependencies: { vite: "8" } },
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { extends: "./base" },
      "base.json": { compilerOptions: { plugins: [{ name: "other" }] } },
    });
    expect(await outputOf(project.typemold("init"))).toContain("typemold/vite");
    expect(parse(project.read("tsconfig.app.json")).compilerOptions.plugins).toEqual([ENTRY, { name: "other" }]);
  });

  test("makes an empty folder ready to build", async () => {
    const project = new TestProject("7.1", {
      "package.json": {},
      "src/main.ts": 'import { map } from "typemold";\nconsole.log(map<{ a: 1 }>({ a: 1, b: 2 }));\n',
    });
    expect(await outputOf(project.typemold("init"))).toContain("typemold build");
    await outputOf(project.typemold("build"));
    expect(await outputOf(project.node("dist/main.js"))).toBe("{ a: 1 }");
  });

  test("leaves a broken tsconfig.json alone", async () => {
    const project = new TestProject("7.1", { "tsconfig.json": '{\n  "compilerOptions": {' });
    expect(await project.typemold("init")).toMatchObject({
      status: 1,
      output: expect.stringContaining("tsconfig.json(2,"),
    });
    expect(project.read("tsconfig.json")).toBe('{\n  "compilerOptions": {');
  });
});
