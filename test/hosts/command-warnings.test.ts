import { describe, expect, test } from "vitest";
import { app, FITS, tsconfig } from "./support/app.js";
import { outputOf, TestProject } from "./support/project.js";
import {
  DOUBT,
  DOUBTFUL,
  expectToFailUntilAccepted,
  WARNED,
  WARNING,
  WARNING_AS_ERROR,
  withPluginEntry,
} from "./support/warning.js";

const ONLY_THE_WARNING = new RegExp(`^${WARNING.source}.+$`);

describe.each(["5.9", "6.0", "7.1"] as const)("a warning on the command line, on TypeScript %s", (version) => {
  test("holds nothing back, is shown by every build, and is not counted among the errors", async () => {
    const project = new TestProject(version, {
      ...app("module", { incremental: true, noEmitOnError: true }),
      ...WARNED,
    });
    expect(await outputOf(project.typemold("build"))).toMatch(ONLY_THE_WARNING);
    expect(await outputOf(project.node("dist/main.js"))).toBe(FITS);
    expect(await outputOf(project.typemold("build"))).toMatch(ONLY_THE_WARNING);
    project.write({ "src/crash.ts": "export {};\n" });
    expect(await outputOf(project.typemold("build"))).toMatch(ONLY_THE_WARNING);

    const pretty = await outputOf(project.typemold("build", "--pretty"));
    expect(pretty).toContain("\x1b[93mwarning\x1b[0m\x1b[90m TS92013: ");
    expect(pretty).not.toContain("Found");
    project.write({ "src/crash.ts": "export const count: number = 'one';\n" });
    const { output } = await project.typemold("build", "--pretty");
    expect(output).toContain("TS92013");
    expect(output).toContain("Found 1 error in src/crash.ts");
  });

  // 5.9 and 6.0 go through the same code.
  if (version === "5.9") return;

  test("is shown by check and show, and fails them and a build only if told to", async () => {
    const project = new TestProject(version, { ...app(), ...WARNED });
    expect(await outputOf(project.typemold("check"))).toMatch(ONLY_THE_WARNING);
    const shown = await outputOf(project.typemold("show", "src/report.ts"));
    expect(shown).toMatch(WARNING);
    expect(shown).toContain("function mapUser(");

    project.write(withPluginEntry({ warnings: "error" }, { noEmitOnError: true }));
    const failed = (status: number) => ({ status, output: expect.stringMatching(WARNING_AS_ERROR) });
    expect(await project.typemold("check")).toEqual(failed(2));
    expect(await project.typemold("show", "src/report.ts")).toEqual(failed(1));
    expect(await project.typemold("build")).toEqual(failed(1));
    expect(project.list("dist")).toEqual([]);
  });

  test("an error that can be accepted fails every build, incremental or watching, until it is", async () => {
    const options = { incremental: true };
    const project = new TestProject(version, app("module", options));
    await outputOf(project.typemold("build"));
    await expectToFailUntilAccepted(project, () => project.typemold("build"), options);
    expect((await project.node("dist/main.js")).output).toContain("Error: typemold: User.coin: ");

    project.write(WARNED);
    const watcher = project.startTypemold("build", "--watch");
    await expect.poll(watcher.output).toContain("Found 0 errors.");
    project.write(DOUBTFUL);
    await expect.poll(watcher.output).toContain("Found 1 error.");
    expect(watcher.output()).toMatch(DOUBT);
  });

  test("is shown for a referenced project, also when a watch builds only another", async () => {
    const project = new TestProject(version, {
      ...app("module", { composite: true }),
      ...WARNED,
      "top/tsconfig.json": tsconfig({}, { references: [{ path: ".." }] }),
      "top/src/top.ts": "export const one = 1;\n",
    });
    expect(await outputOf(project.typemold("build", "-p", "top"))).toMatch(ONLY_THE_WARNING);

    const watcher = project.startTypemold("build", "-p", "top", "--watch");
    await expect.poll(watcher.output).toContain("Watching");
    const seen = watcher.output().length;
    project.write({ "top/src/top.ts": "export const two = 2;\n" });
    await expect.poll(() => watcher.output().slice(seen)).toContain("Watching");
    for (const output of [watcher.output().slice(0, seen), watcher.output().slice(seen)]) {
      expect(output).toMatch(WARNING);
      expect(output).toContain("Found 0 errors.");
    }
  });
});
