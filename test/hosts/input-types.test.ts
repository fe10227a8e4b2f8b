import { test } from "vitest";
import { INPUT_TYPE_TESTS } from "../support/input-types.js";
import { outputOf, TestProject } from "./support/project.js";

test.each(["4.9", "5.9"] as const)("Input<T> is the same on TypeScript %s", async (version) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipDefaultLibCheck: true,
  };
  const project = new TestProject(version, { "main.ts": INPUT_TYPE_TESTS, "tsconfig.json": { compilerOptions } });
  await outputOf(project.node(project.tool("typescript/bin/tsc")));
});
