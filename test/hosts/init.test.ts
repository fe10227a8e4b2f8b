import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { NEW_ENTRY } from "../../transformer/hosts/cli/init-entry.js";
import { outputOf, TestProject } from "./support/project.js";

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
    expect(parse(edited).compilerOptions.plugins).toEqual([
      { transform: "typemold/transformer", name: "typemold/editor" },
    ]);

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
    expect(parse(project.read("tsconfig.app.json")).compilerOptions.plugins).toEqual([NEW_ENTRY, { name: "other" }]);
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

  test("leaves an entry that is there with the options that it has", async () => {
    const text = '{ "compilerOptions": { "plugins": [{ "transform": "typemold/transformer" }] } }';
    const project = new TestProject("7.1", { "package.json": {}, "tsconfig.json": text });
    expect(await outputOf(project.typemold("init"))).toContain("has the plugin entry already");
    expect(project.read("tsconfig.json")).toBe(text);
  });

  test("edits no generated tsconfig, however it is reached", async () => {
    const generated = {
      ".svelte-kit/tsconfig.json": "{}",
      "renamed/tsconfig.app.json": "{}",
      "tsconfig.made.json": "// Made by a script. Do not edit.\n{}",
    };
    const references = [...Object.keys(generated), ".storybook"].map((path) => ({ path }));
    const project = new TestProject("7.1", {
      ...generated,
      "renamed/nuxt.d.ts": "",
      ".storybook/tsconfig.json": "{}",
      "tsconfig.json": { files: [], references },
    });
    expect((await outputOf(project.typemold("init"))).match(/is generated/g)).toHaveLength(3);
    expect(await outputOf(project.typemold("init", "-p", ".svelte-kit"))).toContain("is generated");
    for (const [name, text] of Object.entries(generated)) expect(project.read(name)).toBe(text);
    expect(project.read(".storybook/tsconfig.json")).toContain("typemold/transformer");
  });

  // Nuxt's starter is not on npm, so this has only its layout.
  test("gives Nuxt's steps for the app, the server and the entry, and leaves .nuxt alone", async () => {
    const project = new TestProject("7.1", {
      "package.json": { dependencies: { nuxt: "^4", vue: "^3" } },
      "nuxt.config.ts": "export default defineNuxtConfig({});",
      "tsconfig.json": { files: [], references: [{ path: "./.nuxt/tsconfig.app.json" }] },
      ".nuxt/tsconfig.app.json": "{}",
    });
    const output = await outputOf(project.typemold("init"));
    expect(output).toMatch(/1\. Nuxt.*typemold\/vite.*2\. Nuxt.*nitro.*3\. Nuxt.*tsConfig/s);
    expect(output).not.toContain("typemold build");
    expect(project.read(".nuxt/tsconfig.app.json")).toBe("{}");

    project.write({ "nuxt.config.ts": output.match(/^ {4}.*$/gm)?.join("\n") ?? "" });
    expect(await outputOf(project.typemold("init"))).toContain("Nothing remains");
  });

  test("writes no tsconfig.json in place of a framework's", async () => {
    const project = new TestProject("7.1", { "package.json": { dependencies: { next: "16" } } });
    expect(await outputOf(project.typemold("init"))).toContain("Set up TypeScript as Next.js describes");
    expect(project.list()).toEqual(["package.json"]);
  });

  test.each([
    ["16", { build: "next build --webpack", dev: "next dev --webpack" }, ["webpack(config)"]],
    ["^15.5.0", { build: "next build", dev: "next dev --turbopack" }, ["turbopack:", "webpack(config)"]],
    ["latest", {}, ["turbopack:"]],
  ])("gives Next.js %s with %o the rules for %j", async (next, scripts, rules) => {
    const project = new TestProject("7.1", {
      "package.json": { dependencies: { next }, scripts },
      "tsconfig.json": {},
    });
    const output = await outputOf(project.typemold("init"));
    expect(output.match(/turbopack:|webpack\(config\)/g)).toEqual(rules);
    project.write({ "next.config.ts": output.match(/^ {4}.*$/gm)?.join("\n") ?? "" });
    expect(await outputOf(project.typemold("init"))).toContain("Nothing remains");
  });

  test.each(["rspack", "webpack"])("keeps NestJS's %s builder", async (builder) => {
    const project = new TestProject("7.1", {
      "package.json": { scripts: { build: "nest build" } },
      "nest-cli.json": { compilerOptions: { builder } },
      "tsconfig.json": {},
    });
    const output = await outputOf(project.typemold("init"));
    expect(output).toContain(`typemold/${builder}`);
    expect(output).not.toContain("typemold build");
  });

  test("names a broken package.json", async () => {
    const project = new TestProject("7.1", { "app/package.json": "{" });
    const { status, output } = await project.typemold("init", "-p", "app");
    expect(output).toMatch(/package\.json is not valid JSON/);
    expect(status).toBe(1);
  });
});

test("a tsconfig that init writes names Node's types, where the project has them", async () => {
  const manifest = { devDependencies: { "@types/node": "*" } };
  const project = new TestProject("7.1", { "package.json": manifest });
  await outputOf(project.typemold("init"));
  expect(JSON.parse(project.read("tsconfig.json")).compilerOptions.types).toEqual(["node"]);
});
