import { beforeAll, expect, test } from "vitest";
import { MEMORY_PROGRAM, NOTHING_KEPT } from "../support/quick-path/memory.js";
import { installNodes, nodeAt } from "./support/nodes.js";
import { outputOf, TestProject } from "./support/project.js";

beforeAll(installNodes, 600_000);

// When a string shares its characters with another is up to the engine.
test.each(["20.19.3", "22.23.3", "24.16.0", "26.10.0"] as const)(
  "on Node %s, neither a result nor a buffer keeps a large text",
  async (version) => {
    const project = new TestProject("7.1", { "package.json": { type: "module" }, "src/main.ts": MEMORY_PROGRAM });
    const running = project.start(nodeAt(version), ["--expose-gc", "--import", "typemold/register", "src/main.ts"]);
    expect(await outputOf(running.finished)).toBe(NOTHING_KEPT);
  },
);
