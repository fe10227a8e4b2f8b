import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

const released = (name: string) => readFileSync(new URL(`released/${name}`, import.meta.url), "utf8");

const ENTRIES = Object.entries<{ values: string[]; types: string[] }>(JSON.parse(released("exports.json")));

test("each value that was released is still there, to import and to require", () => {
  const project = createProject({
    "main.cjs": `for (const [entry, { values }] of ${JSON.stringify(ENTRIES)}) {
      const lacking = (module) => values.filter((name) => module[name] === undefined);
      import(entry).then((module) => console.log(entry, ...lacking(module), ...lacking(require(entry))));
    }`,
  });
  expect(project.node("main.cjs").trim().split("\n").sort()).toEqual(ENTRIES.map(([entry]) => entry).sort());
});

test("each name that was released is still declared", () => {
  const lines = ENTRIES.flatMap(([entry, { values, types }], i) =>
    [...values, ...types].map((name) => `export type { ${name} as ${name}${i} } from "${entry}";`),
  );
  expect(lines.length).toBeGreaterThan(60);
  expect(createProject({ "main.ts": lines.join("\n") }).buildErrors()).toEqual([]);
});

test.each(["typescript", "typescript-7"])(
  "a program written against the release runs alike, built by %s",
  (compiler) => {
    const project = createProject({ "main.ts": released("program.ts") }, { compiler });
    expect(project.run()).toBe(released("program.output.txt").trim());
  },
);
