import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { open } from "./support/browser.js";
import { adviceFor, modelWith, moldApp, REPORT } from "./support/molds.js";
import type { Version } from "./support/places.js";
import { outputOf, TestProject, type Running } from "./support/project.js";
import { PACKAGES, programIn } from "./support/runtimes.js";

function projectFor(version: Version, ending: "" | ".js" | ".ts", compilerOptions: object): TestProject {
  return new TestProject(version, {
    ...moldApp(ending),
    "src/main.ts": `import { report } from "./report${ending}";\nconsole.log(report());\n`,
    "package.json": { type: "module", dependencies: { typemold: "*" }, devDependencies: { typescript: "*" } },
    "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", ...compilerOptions }, include: ["src"] },
  });
}

async function startGenerating(project: TestProject): Promise<Running> {
  const generator = project.startTypemold("generate", "--watch");
  await expect.poll(generator.output).toMatch(/Wrote src\/user\.gen\.ts\s+.*Found 0 errors/);
  return generator;
}

async function followsTheModel(project: TestProject, printed: () => string | Promise<string>): Promise<void> {
  await expect.poll(printed).toContain(REPORT.number);
  project.write(modelWith("string"));
  await expect.poll(printed).toContain(REPORT.string);
}

test("Bun runs a generated mapper, and restarts with an edited type", async () => {
  const project = projectFor("7.1", "", { module: "preserve" });
  await startGenerating(project);
  const env = { DO_NOT_TRACK: "1", BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
  const bun = project.start(programIn("@oven", "bin/bun"), ["--no-install", "--watch", "src/main.ts"], env);
  await followsTheModel(project, bun.output);
  expect(bun.output()).toContain(adviceFor("Bun"));
});

test("Deno checks and runs a generated mapper, and restarts with an edited type", async () => {
  const project = projectFor("7.1", ".ts", { module: "nodenext", allowImportingTsExtensions: true, noEmit: true });
  await startGenerating(project);
  const env = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: project.path(".deno") };
  const start = (...args: string[]) => project.start(programIn("@deno", "deno"), [...args, "src/main.ts"], env);
  await outputOf(start("run", "--cached-only", "--check").finished);
  const deno = start("run", "--cached-only", "--watch");
  await followsTheModel(project, deno.output);
  expect(deno.output()).toContain(adviceFor("Deno"));
});

test("swc builds a generated mapper, and again with an edited type", async () => {
  const project = projectFor("6.0", ".js", { module: "nodenext" });
  project.write({ ".swcrc": { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } });
  await startGenerating(project);
  const command = [join(PACKAGES, "@swc/cli/bin/swc.js"), "src", "-d", "dist", "--strip-leading-paths"];
  const swc = project.startNode(...command, "--watch");
  await expect.poll(swc.output).toContain("Watching for file changes");
  const printed = async () => (await project.node("dist/main.js")).output;
  expect(await printed()).toContain(adviceFor("swc"));
  await followsTheModel(project, printed);
});

test("a browser runs a generated mapper with no plugin, and names the plugin for an uncompiled call", async () => {
  const project = projectFor("7.1", "", { module: "preserve" });
  project.write({
    "index.html": '<p></p><script type="module" src="/src/main.ts"></script>',
    "src/main.ts": 'import { report } from "./report";\ndocument.querySelector("p")?.append(report());',
    "vite.config.js": `export default { preview: { headers: { "Content-Security-Policy": "script-src 'self';" } } };`,
  });
  await outputOf(project.typemold("generate"));
  await outputOf(project.node(project.tool("vite/bin/vite.js"), "build"));
  const { texts } = await open(project, "preview");
  await expect.poll(texts("p")).toEqual([expect.stringContaining(REPORT.number)]);
  expect(await texts("p")()).toEqual([expect.stringContaining("is unknown. Add the plugin for your bundler")]);
});

test.each(["5.9", "7.1"] as const)("generate --watch follows molds that come, break and go, on %s", async (version) => {
  const project = projectFor(version, ".js", { module: "nodenext" });
  const generator = await startGenerating(project);
  const output = (name: string) => () => (existsSync(project.path(name)) ? project.read(name) : "missing");
  const tag = output("src/new/deep/tag.gen.ts");

  const mold = 'import { mapper } from "typemold";\nimport type { Tag } from "../../../shared/tag.js";';
  project.write({ "src/new/deep/tag.mold.ts": `${mold}\nexport const tags = mapper<Tag>();` });
  await expect.poll(generator.output).toMatch(/tag\.mold\.ts\(3,\d+\): error TS91/);
  expect(tag()).toBe("missing");
  project.write({ "shared/tag.ts": "export interface Tag { first: string }" });
  await expect.poll(tag).toContain("first");
  project.write({ "shared/tag.ts": "export interface Tag { second: string }" });
  await expect.poll(tag).toContain("second");

  const tsconfig = project.read("tsconfig.json");
  project.write({ "tsconfig.json": tsconfig.slice(0, -1) });
  await expect.poll(generator.output).toContain("Cannot read all of 'tsconfig.json'");
  project.write({ "tsconfig.json": tsconfig, "shared/tag.ts": "export interface Tag { third: string }" });
  await expect.poll(tag).toContain("third");

  rmSync(project.path("src/new/deep/tag.gen.ts"));
  await expect.poll(tag).toContain("third");
  rmSync(project.path("src/new/deep/tag.mold.ts"));
  await expect.poll(tag).toBe("missing");
  expect(generator.output().match(/Wrote src\/user\.gen\.ts/g)).toHaveLength(1);
});
