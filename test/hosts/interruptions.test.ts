import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { AFTER_EDIT, app, EDIT, FITS, tsconfig } from "./support/app.js";
import { outputOf, temporaryFolder, TestProject, type Running } from "./support/project.js";

// No test here races the build. A named pipe in place of a file holds a compiler at a known point for as long as needed.

/** The command lines, by id, of all processes whose working directory is the project's. */
function processesIn({ folder }: TestProject): Map<number, string> {
  const found = new Map<number, string>();
  for (const pid of readdirSync("/proc").map(Number).filter(Boolean)) {
    try {
      if (readlinkSync(`/proc/${pid}/cwd`) === folder) found.set(pid, readFileSync(`/proc/${pid}/cmdline`, "utf8"));
    } catch {
      // It has ended, or is not ours.
    }
  }
  return found;
}

function compilerIn(project: TestProject, flag: "--api" | "--project"): number {
  const [pid] = [...processesIn(project)].find(([, command]) => command.includes(`/tsc\0${flag}\0`)) ?? [];
  if (pid === undefined) throw new Error(`No tsc ${flag} is running`);
  return pid;
}

function makePipe(project: TestProject, name: string): void {
  rmSync(project.path(name), { force: true });
  execFileSync("mkfifo", [project.path(name)]);
}

const scriptOf = (project: TestProject, name = "dist/report.js") =>
  existsSync(project.path(name)) ? project.read(name) : "";

/** Gives a build whose `tsc` has written `output` uncompiled, and is held before it can write `blocked`. */
async function heldInEmit(project: TestProject, args: string[], output = "dist/report.js", blocked = "dist/main.js") {
  mkdirSync(project.path(`${blocked}/..`), { recursive: true });
  makePipe(project, blocked);
  const temporary = temporaryFolder();
  const running = project.start(process.execPath, [project.tool(".bin/typemold"), ...args], { TMPDIR: temporary });
  await expect.poll(() => scriptOf(project, output)).toMatch(/tryMap\(\{/);
  return { ...running, leftovers: () => readdirSync(temporary).filter((name) => name.startsWith("typemold")) };
}

/** Gives a command that is blocked on a question to the API server, which is in turn reading a file. */
async function heldInQuestion(args: string[]): Promise<[TestProject, Running]> {
  const project = new TestProject("7.1", app());
  project.write({ "src/city.ts": 'export type { City } from "../slow.js";\n' });
  makePipe(project, "slow.d.ts");
  const running = project.startTypemold(...args);
  const pipe = await open(project.path("slow.d.ts"), "w");
  onTestFinished(() => pipe.close());
  return [project, running];
}

async function expectRebuildToRun(project: TestProject, printed: string): Promise<void> {
  rmSync(project.path("dist/main.js"));
  await outputOf(project.typemold("build"));
  expect(await outputOf(project.node("dist/main.js"))).toBe(printed);
}

/** An incremental project that was built, and then edited so that `tsc` has to write report.js and main.js again. */
async function builtAndEdited(): Promise<TestProject> {
  const project = new TestProject("7.1", app("module", { incremental: true, sourceMap: true }));
  await outputOf(project.typemold("build"));
  for (const name of ["src/report.ts", "src/main.ts"]) project.write({ [name]: `// edited\n${project.read(name)}` });
  project.write(EDIT);
  return project;
}

describe.runIf(process.platform === "linux")("on TypeScript 7", () => {
  test.each([
    ["SIGTERM", [], null],
    ["SIGINT", [], null],
    ["SIGHUP", [], null],
    ["SIGINT", ["--watch"], 130],
    ["SIGTERM", ["--watch"], 143],
  ])("%s ends a build %j with its children, and puts back the compiled files", async (signal, flags, status) => {
    const project = await builtAndEdited();
    const outputs = () => [project.read("dist/report.js"), project.read("dist/report.js.map")];
    const before = outputs();
    const build = await heldInEmit(project, ["build", ...flags]);
    process.kill(build.pid, signal);

    const finished = await build.finished;
    expect([finished.status, processesIn(project).size, build.leftovers()]).toEqual([status, 0, []]);
    expect(finished.output).not.toContain("typemold:");
    expect(outputs()).toEqual(before);
    await expectRebuildToRun(project, AFTER_EDIT);
  });

  test.each([
    ["no rootDir", { rootDir: undefined }, [], "dist/src"],
    ["no outDir", { rootDir: undefined, outDir: undefined }, [], "src"],
    ["--outDir", {}, ["--outDir", "out"], "out"],
  ])("a first build with %s leaves no uncompiled file", async (_, options, flags, folder) => {
    const project = new TestProject("7.1", { ...app(), "tsconfig.json": tsconfig(options) });
    const build = await heldInEmit(project, ["build", ...flags], `${folder}/report.js`, `${folder}/main.js`);
    process.kill(build.pid, "SIGTERM");
    await build.finished;
    expect(project.list(folder)).not.toContain("report.js");
  });

  test("the compiler's incremental state does not vouch for outputs that were taken back", async () => {
    const project = new TestProject("7.1", app("module", { incremental: true }));
    const build = await heldInEmit(project, ["build"]);
    // `tsc` writes it last, and cannot be held after that.
    project.write({ "tsconfig.tsbuildinfo": "{}" });
    process.kill(build.pid, "SIGTERM");
    await build.finished;
    expect(project.list()).not.toContain("tsconfig.tsbuildinfo");
    await expectRebuildToRun(project, FITS);
  });

  test("after SIGKILL the children end too, and the uncompiled files are removed", async () => {
    const project = await builtAndEdited();
    const build = await heldInEmit(project, ["build"]);
    process.kill(build.pid, "SIGKILL");
    await expect.poll(() => processesIn(project).size).toBe(0);
    expect([scriptOf(project), build.leftovers()]).toEqual(["", []]);
    await expectRebuildToRun(project, AFTER_EDIT);
  });

  test.each([
    ["SIGTERM", "build"],
    ["SIGINT", "build --watch"],
    ["SIGHUP", "check"],
    ["SIGTERM", "show src/report.ts"],
    ["SIGKILL", "check --watch"],
  ])("%s ends `%s` and its server in the midst of synchronous work", async (signal, command) => {
    const [project, running] = await heldInQuestion(command.split(" "));
    process.kill(running.pid, signal);
    expect((await running.finished).status).not.toBe(0);
    await expect.poll(() => processesIn(project).size).toBe(0);
  });

  // Go answers SIGQUIT as it does a panic: with a stack, and the exit code that `tsc` also has for type errors.
  test.each([
    ["--project", "SIGKILL", "tsc was killed by SIGKILL"],
    ["--project", "SIGQUIT", "tsc stopped with exit code 2"],
    ["--api", "SIGKILL", "API server was killed by SIGKILL"],
  ] as const)("a build fails, and says why, when tsc %s gets %s", async (flag, signal, message) => {
    const project = await builtAndEdited();
    const before = scriptOf(project);
    const build = await heldInEmit(project, ["build"]);
    process.kill(compilerIn(project, flag), signal);
    expect(await build.finished).toEqual({ status: 1, output: expect.stringContaining(`TypeScript's ${message}`) });
    expect([scriptOf(project), processesIn(project).size]).toEqual([before, 0]);
  });

  test.each(["build", "check", "show src/report.ts"])(
    "`%s` says so if the server dies on a question",
    async (command) => {
      const [project, running] = await heldInQuestion(command.split(" "));
      process.kill(compilerIn(project, "--api"), "SIGKILL");
      const { status, output } = await running.finished;
      expect(output).toMatch(/^typemold: TypeScript's API server was killed by SIGKILL.*\n$/);
      expect(status).toBe(1);
    },
  );

  test("an idle watch fails when its server dies", async () => {
    const project = new TestProject("7.1", app());
    const watcher = project.startTypemold("build", "--watch");
    await expect.poll(watcher.output).toContain("Watching");
    process.kill(compilerIn(project, "--api"), "SIGKILL");
    expect(await watcher.finished).toEqual({ status: 1, output: expect.stringContaining("API server was killed") });
  });
});
