import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { app, FITS, tsconfig } from "./support/app.js";
import { COMPILERS, installation, REPOSITORY, TARBALL } from "./support/places.js";
import { outputOf, outsideRepository, temporaryFolder, TestProject } from "./support/project.js";
import { QUICK_START } from "./support/readme.js";

const HOSTS = ["transformer", "vite", "esbuild", "rollup", "rolldown", "webpack", "rspack", "loader"];

test("publint finds nothing", async () => {
  const project = new TestProject("6.0", {});
  expect(await outputOf(project.node(project.tool("publint/src/cli.js"), TARBALL, "--strict"))).not.toMatch(
    /Errors|Warnings/,
  );
});

test("arethetypeswrong finds nothing", async () => {
  const project = new TestProject("6.0", {});
  expect(await outputOf(project.node(project.tool("@arethetypeswrong/cli/dist/index.js"), TARBALL))).toContain(
    "No problems",
  );
});

test("each host is a function, to import and to require", async () => {
  const project = new TestProject("7.1", {
    "main.cjs": `for (const name of ${JSON.stringify(HOSTS)}) {
  const required = require("typemold/" + name);
  import("typemold/" + name).then((imported) => console.log(typeof required, required.default === required, imported.default === required));
}`,
  });
  expect((await outputOf(project.node("main.cjs"))).split("\n")).toEqual(HOSTS.map(() => "function true true"));
});

test.each([
  ["4.9", { module: "commonjs" }],
  ["4.9", { module: "nodenext" }],
  ["5.9", { module: "commonjs" }],
  ["7.1", { module: "nodenext" }],
] as const)("the declarations pass TypeScript %s with %o, unskipped", async (version, options) => {
  const names = ["sources", "node", "messages", "http", "express", "fastify", "hono", "nestjs"];
  const entries = ["typemold", ...names.map((name) => `typemold/${name}`)];
  const project = new TestProject(version, {
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig({
      ...options,
      lib: ["es2022", "dom"],
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      noEmit: true,
    }),
    "src/main.ts": `${entries.map((entry, i) => `export * as entry${i} from "${entry}";`).join("\n")}
import { options } from "typemold";
const [one, two] = [(text: string) => text.length, (n: number) => [n]];
const shared = options({ coerce: true, keys: { prefix: "x_" }, dates: ["unix", "iso"], converters: [one, two] });
export const kept: {
  coerce: true; keys: { prefix: "x_" }; dates: readonly ["unix", "iso"]; converters: readonly [typeof one, typeof two];
} = shared;
`,
  });
  expect(await project.node(project.tool("typescript/bin/tsc"))).toEqual({ status: 0, output: "" });
});

test.each(["6.0", "7.1"] as const)(
  "calls are compiled when the package is behind a symlink, on TypeScript %s",
  async (version) => {
    const project = new TestProject(version, app(), outsideRepository(version));
    await outputOf(project.typemold("build"));
    expect(await outputOf(project.node("dist/main.js"))).toBe(FITS);
  },
);

test("the packed package has no install script", () => {
  const { scripts } = JSON.parse(readFileSync(join(installation("7.1"), "node_modules/typemold/package.json"), "utf8"));
  expect(Object.keys(scripts).filter((name) => /^(pre|post)?(install|prepare)$/.test(name))).toEqual([]);
});

test("the README's first example compiles under the options of Vite's template", async () => {
  const options = {
    erasableSyntaxOnly: true,
    verbatimModuleSyntax: true,
    noUnusedLocals: true,
    lib: ["es2022", "dom"],
  };
  const project = new TestProject("7.1", {
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig(options),
    [QUICK_START.fileName]: QUICK_START.code,
  });
  await outputOf(project.typemold("build"));
  expect(await outputOf(project.node("dist/app.js"))).toBe(QUICK_START.output);
});

/** The working tree as a repository, with nothing installed or built. */
function freshClone(): string {
  const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd, encoding: "utf8" });
  const clone = temporaryFolder();
  const names = git(REPOSITORY, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const name of names.filter((name) => name && existsSync(join(REPOSITORY, name)))) {
    cpSync(join(REPOSITORY, name), join(clone, name));
  }
  git(clone, "init", "--quiet");
  git(clone, "add", ".");
  git(clone, "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "--quiet", "--message=Snapshot");
  return clone;
}

test("npm pack builds, in a fresh clone", { timeout: 300_000 }, () => {
  const options = { cwd: freshClone(), encoding: "utf8", stdio: "pipe" } as const;
  expect(execSync("npm pack --prefer-offline --loglevel=notice 2>&1", options)).toContain("dist/cjs/hosts/register.js");
});

// npm runs no "prepack" for a git URL. It installs in the clone, which runs the "dependencies" script.
test("installs from a git URL, with nothing but its own dependencies", { timeout: 300_000 }, async () => {
  const clone = freshClone();
  const project = new TestProject("7.1", app(), temporaryFolder());
  const flags = ["--prefer-offline", "--no-audit", "--no-fund"];
  await outputOf(project.start("npm", ["install", ...flags, `git+${pathToFileURL(clone).href}`]).finished);
  await outputOf(project.node("node_modules/.bin/typemold", "build", "--compiler", COMPILERS["7.1"]));
  expect(await outputOf(project.node("dist/main.js"))).toBe(FITS);
});
