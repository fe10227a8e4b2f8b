import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { installNodes, LTS_NODE } from "./support/nodes.js";
import { REPOSITORY, type Version } from "./support/places.js";
import { outputOf, TestProject } from "./support/project.js";
import { QUICK_START } from "./support/readme.js";

const GENERATORS = join(REPOSITORY, "test/hosts/templates");
const OFFLINE = { CI: "1", NEXT_TELEMETRY_DISABLED: "1", NG_CLI_ANALYTICS: "false" };

beforeAll(() => {
  installNodes();
  execFileSync(process.execPath, [join(REPOSITORY, "scripts/install.js"), GENERATORS]);
}, 600_000);

/** A stock project, as its own generator writes it, with none of its packages installed. */
async function stock(command: string, version: Version = "6.0"): Promise<TestProject> {
  const [generator = "", ...args] = command.split(" ");
  const project = new TestProject(version, {});
  // Some of them need a newer Node than the tests do.
  const script = join(GENERATORS, "node_modules", generator);
  await outputOf(project.start(LTS_NODE, [script, ...args], OFFLINE).finished);
  return project;
}

const init = (project: TestProject) => outputOf(project.typemold("init"));
const stepsIn = (output: string) => output.match(/^\d+\. .*/gm) ?? [];
const codeIn = (output: string) => output.match(/(?<=^ {4}).*/gm)?.join("\n") ?? "";

test("Vite: its TypeScript is named as too old, and the steps make the README's example build", async () => {
  const project = await stock("create-vite/index.js . --template vanilla-ts --no-interactive", "7.1");
  const pinned = JSON.parse(project.read("package.json")).devDependencies.typescript.replace(/^\D/, "");
  project.write({ "pinned/package.json": { version: pinned } });
  const output = await outputOf(project.typemold("init", "--compiler", "./pinned"));
  expect(stepsIn(output)).toEqual([
    expect.stringMatching(/TypeScript 7\.0.* not supported.*npm install -D typescript@latest/),
    "2. Vite: create vite.config.ts:",
  ]);

  project.write({ "vite.config.ts": codeIn(output), "src/main.ts": QUICK_START.code });
  expect(await init(project)).toContain("Nothing remains");
  await outputOf(project.node(project.tool("typescript/bin/tsc")));
  await outputOf(project.node(project.tool("vite/bin/vite.js"), "build", "--ssr", "src/main.ts"));
  expect(await outputOf(project.node("dist/main.js"))).toBe(QUICK_START.output);
});

test("Vite with Vue: the plugin is all that its components need", async () => {
  const output = await init(await stock("create-vite/index.js . --template vue-ts --no-interactive"));
  expect(stepsIn(output)).toEqual(["1. Vite: add the plugin to vite.config.ts:"]);
  expect(output).toMatch(/Added the plugin entry to tsconfig\.app\.json/);
  expect(output).not.toContain("does not work");
});

test("SvelteKit: only the project's own tsconfig is edited", async () => {
  const project = await stock("sv/dist/bin.mjs create . --template minimal --types ts --no-add-ons --no-install");
  project.write({ ".svelte-kit/tsconfig.json": "{}" });
  const output = await init(project);
  expect(stepsIn(output)).toEqual(["1. Vite: add the plugin to vite.config.ts:"]);
  expect(output).toMatch(/SvelteKit.*Added the plugin entry to tsconfig\.json/s);
  expect(output).not.toContain("does not work");
  expect(project.read(".svelte-kit/tsconfig.json")).toBe("{}");
});

test("Next.js: the loader is for Turbopack, and Next's own plugin stays", async () => {
  const parent = await stock("create-next-app/dist/index.js app --ts --yes --skip-install --disable-git");
  const output = await outputOf(parent.typemold("init", "-p", "app"));
  expect(stepsIn(output)).toEqual(["1. Next.js: add the loader to its config:"]);
  expect(codeIn(output)).toMatch(/^turbopack:/);
  expect(JSON.parse(parent.read("app/tsconfig.json")).compilerOptions.plugins).toContainEqual({ name: "next" });
});

test("NestJS: its builder takes the plugin, and Vite is not taken for it", async () => {
  const project = await stock("@nestjs/cli/bin/nest.js new app --directory . --skip-install --skip-git -p npm");
  const output = await init(project);
  expect(stepsIn(output)).toEqual([
    expect.stringContaining("nest-cli.json"),
    "2. Vitest: add the plugin to vitest.config.e2e.ts and vitest.config.ts:",
  ]);

  const settings = JSON.parse(project.read("nest-cli.json"));
  Object.assign(settings.compilerOptions, JSON.parse(`{${codeIn(output).split("\n")[0]}}`));
  project.write({
    "nest-cli.json": settings,
    "vitest.config.ts": 'import typemold from "typemold/vite";',
  });
  expect(stepsIn(await init(project))).toEqual(["1. Vitest: add the plugin to vitest.config.e2e.ts:"]);
});

test("Angular: it is given typemold generate, and no step that would not help", async () => {
  const project = await stock("@angular/cli/bin/ng.js new app --directory . --skip-install --skip-git --defaults");
  const output = await init(project);
  expect(stepsIn(output)).toEqual([expect.stringMatching(/Angular: .*x\.mold\.ts.*"typemold generate"/)]);

  const manifest = JSON.parse(project.read("package.json"));
  Object.assign(manifest.scripts, JSON.parse(`{${codeIn(output)}}`));
  project.write({ "package.json": manifest });
  expect(await init(project)).toContain("Nothing remains");
});
