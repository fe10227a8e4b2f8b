import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { app, expectBuildError, MODULES, tsconfig, UNMAPPABLE } from "./support/app.js";
import { REPOSITORY } from "./support/places.js";
import { outputOf, TestProject } from "./support/project.js";

test("--help, --version and a wrong command", async () => {
  const project = new TestProject("7.1", {});
  const { version } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
  expect(await outputOf(project.typemold("--version"))).toBe(version);
  expect(await outputOf(project.typemold("--help"))).toMatch(/build[^]*check[^]*show[^]*init/);
  expect(await project.typemold("bulid")).toMatchObject({ status: 1, output: expect.stringContaining('"bulid"') });
  expect((await project.typemold("build", "-b", "--clean")).output).toContain('--clean is for "tsc --build"');
  expect(await project.typemold("build", "-p", "nowhere")).toMatchObject({
    status: 1,
    output: expect.stringContaining("TS5058"),
  });
});

test.each(["4.5.5", "7.0.2"])("TypeScript %s gets a message that names the versions that work", async (version) => {
  const project = new TestProject("7.1", { ...app(), "node_modules/typescript/package.json": { version } });
  const { status, output } = await project.typemold("build");
  expect(output).toContain(`TypeScript ${version} is not supported. typemold works with TypeScript 4.9, 5, 6 and 7.1`);
  expect(status).toBe(1);
});

describe("show", () => {
  test("prints the same code on every compiler", async () => {
    const files = { ...MODULES, "package.json": { type: "module" }, "tsconfig.json": tsconfig() };
    const shown = (["5.9", "6.0", "7.1"] as const).map((version) =>
      outputOf(new TestProject(version, files).typemold("show", "src/main.ts")),
    );
    const [first, ...others] = await Promise.all(shown);
    expect(first).toMatch(/function mapShape\(/);
    expect(others).toEqual([first, first]);
  });

  test("says when a file has no calls, is missing or has an error", async () => {
    const project = new TestProject("7.1", { ...app(), ...UNMAPPABLE });
    expect(await outputOf(project.typemold("show", "src/user.ts"))).toContain("has no calls");
    expect((await project.typemold("show", "src/none.ts")).status).toBe(1);
    expectBuildError(await project.typemold("show", "src/report.ts"));
  });
});
