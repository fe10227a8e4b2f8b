import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../transformer/hosts/project/open.js";
import { callsFor } from "../support/oracle/compare.js";
import { PUBLISHED } from "../support/oracle/published-types.js";
import { randomTypes } from "../support/oracle/random-types.js";
import { createProject, ROOT } from "../support/project.js";

/** Each file's text with its calls compiled. A build error throws. */
function compiled(compiler: string, folder: string, files: string[]) {
  const project = openProject({
    tsconfig: join(folder, "tsconfig.json"),
    compiler: join(ROOT, "node_modules", compiler),
  });
  try {
    return files.map((name) => project.typeScriptOf(join(folder, name), project.textOf(join(folder, name)))?.code);
  } finally {
    project.close();
  }
}

/** Shows where two texts part, as a diff of megabytes would take minutes. */
function expectSame(first = "", second = "", label = "") {
  // A file in which no call was compiled gives no text.
  expect(first, label).not.toBe("");
  const [ours, theirs] = [first.split("\n"), second.split("\n")];
  const parting = ours.findIndex((line, i) => line !== theirs[i]);
  const around = (lines: string[]) => (parting < 0 ? [] : lines.slice(Math.max(0, parting - 5), parting + 5));
  expect(around(theirs), label).toEqual(around(ours));
  expect(second.length, label).toBe(first.length);
}

function expectSameOnBoth(folder: string, files: string[]) {
  const [classic, native] = [compiled("typescript", folder, files), compiled("typescript-7", folder, files)];
  files.forEach((name, i) => expectSame(classic[i], native[i], name));
}

function projectOf(declarations: string, types: string[], packages: string[] = []) {
  const setup = { packages, compilerOptions: { lib: ["es2022"] } };
  return createProject({ "main.ts": callsFor(declarations, types) }, setup).folder;
}

test("TypeScript 6 and 7 give the same code for the behaviour suite", () => {
  const folder = join(ROOT, "test/behaviour");
  const files = readdirSync(folder).filter((name) => name.endsWith(".test.ts"));
  expect(files.length).toBeGreaterThan(10);
  expectSameOnBoth(folder, files);
});

test("TypeScript 6 and 7 give the same code for published types", () => {
  const declarations = `import type { WebhookEvent } from "@octokit/webhooks-types";${PUBLISHED.declarations}`;
  const packages = ["@octokit/webhooks-types", ...PUBLISHED.packages];
  expectSameOnBoth(projectOf(declarations, ["WebhookEvent", ...PUBLISHED.types], packages), ["main.ts"]);
});

test("neither the compiler nor the order of a union's members changes the code for random types", () => {
  const generatedBy = (compiler: string, reversesUnions: boolean) => {
    const { declarations, cases } = randomTypes(Number(process.env.ORACLE_SEED ?? 1) * 1000, 150, { reversesUnions });
    const folder = projectOf(
      declarations,
      cases.map(({ type }) => type),
    );
    return { declarations, code: compiled(compiler, folder, ["main.ts"])[0]?.replace(declarations, "") };
  };
  const [forwards, backwards] = [generatedBy("typescript", false), generatedBy("typescript", true)];
  expect(backwards.declarations).not.toBe(forwards.declarations);
  expectSame(forwards.code, backwards.code, "reversed");
  expectSame(forwards.code, generatedBy("typescript-7", true).code, "reversed, on 7");
});
