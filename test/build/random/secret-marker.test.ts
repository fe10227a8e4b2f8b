import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { formatIssues } from "../../../extras/messages/index.js";
import { MappingError, type Issue } from "../../../runtime/index.js";
import { createProject } from "../../support/project.js";
import { MARKER, NUMBER_MARKER, PRELUDE, secretCases, spoil } from "../../support/secret-types.js";

const SEED = Number(process.env.SEED ?? 20_250_301);
const TYPES = 96;
const OPTIONS = ["", "coerce: true,", 'keys: "anyCase",', 'unknownKeys: "reject",', 'coerce: "form",'];

type Call = (input: unknown, onFallback: (issues: readonly Issue[]) => void) => unknown;

/** All that a call says of `input`: what it throws, what a `Lazy` throws later, and what `onFallback` hears. */
function issuesOf(call: Call, input: unknown): Issue[] {
  const issues: Issue[] = [];
  try {
    const value = call(input, (heard) => issues.push(...heard));
    JSON.stringify(value, (_, it: unknown) => (it instanceof Map ? [...it] : typeof it === "bigint" ? 0 : it));
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    issues.push(...error.issues);
  }
  return issues;
}

test("a marker in every secret shows in no issue or message, however the input is spoiled", async () => {
  const { declarations, cases } = secretCases(SEED, TYPES);
  const calls = cases.map(
    ({ type }, i) =>
      `(x: unknown, onFallback: () => void) => map<${type}>(x, { ${OPTIONS[i % OPTIONS.length]} onFallback })`,
  );
  const source = `import { map } from "typemold";${PRELUDE}${declarations.join("\n")}
    export const calls = [${calls.join(",\n")}];`;
  const project = createProject({ "main.ts": source });
  project.build();
  const compiled = (await import(pathToFileURL(join(project.folder, "out/main.js")).href)) as { calls: Call[] };

  let hidden = 0;
  for (const [i, { type, input }] of cases.entries()) {
    for (const spoiled of [input, ...spoil(input)]) {
      const issues = issuesOf(compiled.calls[i] as Call, spoiled);
      const said = JSON.stringify([issues, new MappingError(issues).message, formatIssues(issues)]);
      expect(said, `${type} given ${JSON.stringify(spoiled)}`).not.toMatch(new RegExp(`${MARKER}|${NUMBER_MARKER}`));
      if (said.includes("[secret]")) hidden++;
    }
  }
  expect(hidden).toBeGreaterThan(TYPES * 5);
});
