import { join } from "node:path";
import { expect, test } from "vitest";
import { SUBJECTS } from "../support/growth/subjects.js";
import { createProject, ROOT } from "../support/project.js";

/** Linear work grows 4 times and quadratic work 16 times. Tables that double in size account for the rest. */
const MOST_GROWTH = 6;
/** V8 allocates a little of its own now and then. */
const SPARE_BYTES = 100_000;
/** Nothing is collected during a call, and no compiler runs beside it. */
const NODE_FLAGS = [
  "--expose-gc",
  "--max-opt=0",
  "--no-incremental-marking",
  "--no-flush-bytecode",
  "--min-semi-space-size=128",
  "--max-semi-space-size=128",
];

test("work grows in step with the input, for each feature at every level of each recursive shape", () => {
  const files = Object.fromEntries(SUBJECTS.map((text, i) => [`subject-${i}.ts`, text]));
  const project = createProject(files, { compiler: "typescript-7" });
  project.build();
  const printed = project.node(...NODE_FLAGS, join(ROOT, "test/support/growth/count-work.js"));
  const work = Object.entries<[number, number]>(JSON.parse(printed));

  expect(work.filter(([name, [less]]) => name.includes("steps") && less > 0)).toHaveLength(SUBJECTS.length * 2);
  const tooFast = work.filter(
    ([name, [less, more]]) => more > less * MOST_GROWTH + (name.includes("bytes") ? SPARE_BYTES : 0),
  );
  expect(tooFast.map(([name, [less, more]]) => `${name}: ${less} to ${more}`).join("\n")).toBe("");
});
