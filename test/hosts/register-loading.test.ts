import { beforeAll, describe, expect, test } from "vitest";
import { tsconfig } from "./support/app.js";
import { installNodes, nodeAt, NODES } from "./support/nodes.js";
import { outputOf, TestProject } from "./support/project.js";

beforeAll(installNodes, 600_000);

const PROGRAM = {
  "package.json": { type: "module", imports: { "#module/*": "./src/*.js", "#script/*": "./src/*.cjs" } },
  "tsconfig.json": tsconfig(),
  "src/base.ts": "export class Base {}",
  "src/pet.ts": 'import { Base } from "./base.js"; export default class Pet extends Base {}',
  "src/legs.cts": "export const legs = 4; export type Legs = number;",
  "src/zoo.cts": `import pet = require("./pet.js"); export * from "./legs.cjs";
    export const rex = new pet.default(), computed = require("#script/" + "legs").legs;`,
  "src/a job.ts": "console.log(new URL(import.meta.url).search || 'plain');",
  "src/imports.ts": `import { Worker } from "node:worker_threads";
    import Pet from "./pet.js"; import * as zoo from "./zoo.cjs";
    console.log(zoo.rex instanceof Pet, zoo.legs, zoo.computed, "Legs" in zoo);
    await import("#module/" + "a job");
    await import("./a%20job.js?query");
    new Worker(new URL("./a job.js", import.meta.url));`,
  "src/requires.cts": `import { rex } from "./zoo.cjs";
    import("./pet.js").then((pet) => console.log(rex instanceof pet.default));`,
};

describe.each(NODES)("typemold/register on Node %s", (version) => {
  test("runs each module once, and finds sources by Node's own rules", async () => {
    const project = new TestProject("7.1", PROGRAM);
    const run = (file: string) =>
      outputOf(project.start(nodeAt(version), ["--no-warnings", "--import", "typemold/register", file]).finished);
    expect(await run("src/imports.ts")).toBe("true 4 4 false\nplain\n?query\nplain");
    expect(await run("src/requires.cts")).toBe("true");
  });
});

test("a top-level await in CommonJS is an error that names the fix", async () => {
  const project = new TestProject("7.1", {
    ...PROGRAM,
    "package.json": { type: "commonjs" },
    "src/main.ts": "await 1; export {};",
  });
  expect((await project.node("--import", "typemold/register", "src/main.ts")).output).toContain('Set "type": "module"');
});
