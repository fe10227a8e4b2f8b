import { readdirSync, readlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { app, FITS } from "./support/app.js";
import { outputOf, TestProject } from "./support/project.js";

/** The native compilers whose working directory is the project's. */
function compilersIn({ folder }: TestProject): string[] {
  return readdirSync("/proc").filter((pid) => {
    try {
      return readlinkSync(`/proc/${pid}/cwd`) === folder && readlinkSync(`/proc/${pid}/exe`).endsWith("/tsc");
    } catch {
      return false;
    }
  });
}

describe.runIf(process.platform === "linux")("no compiler process is left behind", () => {
  test("by typemold/register", async () => {
    const project = new TestProject("7.1", app());
    expect(await outputOf(project.node("--import", "typemold/register", "src/main.ts"))).toBe(FITS);
    await expect.poll(() => compilersIn(project)).toEqual([]);
  });

  test.each([
    ["vite", 'await (await import("vite")).build({ plugins, build: { ssr: "src/main.ts" } })'],
    ["esbuild", 'await (await import("esbuild")).build({ plugins, entryPoints: ["src/report.ts"], write: false })'],
    ["rolldown", 'await (await import("rolldown")).build({ plugins, input: "src/main.ts" })'],
    ["rollup", 'await (await import("rollup")).rollup({ plugins, input: "src/main.ts", external: [/^typemold/] })'],
  ])("by %s, in a process that lives on after the build", async (name, build) => {
    const project = new TestProject("7.1", {
      ...app(),
      "build.mjs": `import typemold from "typemold/${name}";
const plugins = [typemold()];
${build};
console.log("finished");
setInterval(() => {}, 1000);`,
    });
    await expect.poll(project.startNode("build.mjs").output).toContain("finished");
    await expect.poll(() => compilersIn(project)).toEqual([]);
  });
});
