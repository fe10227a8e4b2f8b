import { expect, test } from "vitest";
import { documented } from "./support/frameworks-page.js";
import { outputOf, TestProject, type Files } from "./support/project.js";

const init = (project: TestProject) => outputOf(project.typemold("init"));
const projectOf = (files: Files) => new TestProject("7.1", { "tsconfig.json": {}, ...files });
const titlesIn = (output: string) => output.match(/(?<=^\d+\. )[^:\n]*/gm) ?? [];
const codeIn = (output: string) => output.match(/(?<=^ {4}).*/gm)?.join("\n") ?? "";

const manifest = (packages: string, scripts: Record<string, string> = {}) => ({
  "package.json": { devDependencies: Object.fromEntries(packages.split(" ").map((name) => [name, "*"])), scripts },
});

const [VUE = "", ASTRO = ""] = documented("Vue, Svelte and Astro");

test.each([
  ["Vite", "vite vue", "vite.config.ts", VUE],
  ["Astro", "astro svelte", "astro.config.mjs", ASTRO],
  ["NestJS", "@nestjs/cli @swc/cli ts-node", "nest-cli.json", documented("NestJS")[0] ?? ""],
])("%s needs only the lines of the manual", async (title, packages, config, lines) => {
  const project = projectOf({ ...manifest(packages), [config]: "" });
  const output = await init(project);
  expect(titlesIn(output)).toEqual([title]);
  expect(output).toContain(config);
  project.write({ [config]: lines });
  expect(await init(project)).toContain("Nothing remains");
});

test.each<[string, Files]>([
  ["Expo", { ...manifest("expo react-native jest"), "jest.config.js": "" }],
  ["React Native", manifest("react-native")],
  [
    "NestJS with swc",
    { ...manifest("@nestjs/cli"), "nest-cli.json": { compilerOptions: { builder: { type: "swc" } } } },
  ],
  ["NestJS with swc", manifest("@nestjs/cli", { build: "nest build", dev: "nest start -b swc --watch" })],
  ["swc", manifest("@swc/cli", { build: "swc src -d dist" })],
  ["Bun", manifest("@types/bun")],
  ["Bun", manifest("hono", { dev: "bun run --hot src/index.ts" })],
  ["Deno", { ...manifest("typemold"), "deno.jsonc": "{}" }],
  ["Wrangler", { ...manifest("wrangler vitest"), "wrangler.toml": 'main = "src/index.ts"\n# typemold generate\n' }],
])("%s is given typemold generate, and nothing else (%#)", async (title, files) => {
  const output = await init(projectOf(files));
  expect(titlesIn(output)).toEqual([title]);
  expect(codeIn(output)).toContain("typemold generate");
});

test("the lines that run typemold generate are seen, in scripts and in Wrangler's config", async () => {
  const worker = { main: "src/index.ts" };
  const project = projectOf({ ...manifest("wrangler"), "wrangler.jsonc": worker });
  project.write({ "wrangler.jsonc": { ...worker, ...JSON.parse(`{${codeIn(await init(project))}}`) } });
  expect(await init(project)).toContain("Nothing remains");

  const app = projectOf(manifest("expo"));
  app.write(manifest("expo", JSON.parse(`{${codeIn(await init(app))}}`)));
  expect(await init(app)).toContain("Nothing remains");
});

test.each<[string, Files]>([
  ["Bun that only starts Vite", manifest("vite @types/bun", { dev: "bun run vite" })],
  ["Wrangler behind Vite", { ...manifest("vite @cloudflare/vite-plugin"), "wrangler.json": { main: "worker.ts" } }],
  ["Wrangler that only uploads", { ...manifest("vite wrangler"), "wrangler.json": { main: "dist/_worker.js" } }],
])("%s is not given typemold generate", async (_, files) => {
  expect(titlesIn(await init(projectOf({ ...files, "vite.config.ts": "" })))).toEqual(["Vite"]);
});

test("Deno without a tsconfig.json is given one that init then takes", async () => {
  const project = new TestProject("7.1", { "deno.json": { tasks: { dev: "typemold generate && deno run main.ts" } } });
  project.write({ "tsconfig.json": codeIn(await init(project)) });
  expect(await init(project)).toMatch(/Added the plugin entry.*Nothing remains/s);
});

test("components are named as not compiled under another bundler", async () => {
  expect(await init(projectOf(manifest("vue webpack")))).toContain(
    "Without Vite, a call in a .vue file is not compiled",
  );
});
