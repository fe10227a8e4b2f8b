import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";
import { publicExports, type PublicExport } from "../support/public-exports.js";

const EXPORTS = publicExports();
const OPTIONS = EXPORTS.filter(({ name }) => name.endsWith("Options"));
const label = ({ entry, name }: PublicExport) => `${name} of ${entry}`;

/** What an example may use without declaring it, besides the exports. */
const GIVEN = `interface User { name: string; age: number }
declare const user: User;
declare const json: unknown;
declare const response: Response;
declare const issues: readonly import("typemold").Issue[];`;

const PACKAGES = [
  ...["@types/node", "express", "@types/express", "fastify", "@fastify/swagger"],
  ...["hono", "@hono/standard-validator", "@nestjs/common", "@nestjs/core"],
];

/** A build tool calls a plugin, and a `PatchOf` is never written by hand. */
function needsExample({ entry, name, fileName, isValue }: PublicExport): boolean {
  if (name === "default" || name === "PatchOf" || entry === "typemold/plugin") return false;
  return isValue || /\/api\/(constraints|modifiers)\.d\.ts$/.test(fileName);
}

/** An example with its imports. Each type that it declares is mapped, as typemold reads only what a call reaches. */
function asModule(example: string, entry: string): string {
  const types = example.match(/(?<=^(?:type|interface|class) )\w+/gm) ?? [];
  const code = [example, ...types.map((type) => `void tryMap<${type}>(json);`)].join("\n");
  const imports = [...new Set(code.match(/\w+/g))].flatMap((word) => {
    const named = EXPORTS.filter(({ name }) => name === word && name !== "default");
    const found = named.find((it) => it.entry === entry) ?? named[0];
    return found ? `import { ${word} } from "${found.entry}";` : [];
  });
  return [...imports, code].join("\n");
}

test("every export and every option has a doc comment", () => {
  expect(EXPORTS.map(label)).toEqual(expect.arrayContaining(["map of typemold", "default of typemold/vite"]));
  expect(EXPORTS.filter(({ text }) => !text).map(label)).toEqual([]);
  expect(OPTIONS.flatMap(({ members }) => members).filter(({ text }) => !text)).toEqual([]);
});

test("every call, constraint and modifier has an example that uses it", () => {
  const needing = EXPORTS.filter(needsExample);
  expect(needing.map(({ name }) => name)).toEqual(expect.arrayContaining(["map", "Min", "Default"]));
  expect(needing.filter(({ name, examples }) => !examples.some((it) => it.includes(name))).map(label)).toEqual([]);
});

test("every example in a doc comment compiles", () => {
  const files = EXPORTS.flatMap((exported) =>
    [exported, ...exported.members]
      .flatMap(({ examples }) => examples)
      .map((example, i) => [
        `${exported.entry}/${exported.name}-${exported.isValue ? "value" : "type"}-${i}.ts`,
        asModule(example, exported.entry),
      ]),
  );
  const project = createProject(
    { "given.d.ts": GIVEN, ...Object.fromEntries(files) },
    { compilerOptions: { types: ["node"] }, packages: PACKAGES, compiler: "typescript-7" },
  );
  expect(project.build()).toBe("");
});

test("docs/api.md has a line for every export and every option, and for nothing else", () => {
  const sections = readFileSync(join(ROOT, "docs/api.md"), "utf8").split(/^## /m);
  const under = (heading: string) => sections.find((section) => section.startsWith(`${heading}\n`)) ?? "";
  const listedUnder = (heading: string) => (under(heading).match(/(?<=^\| \[`)[^`]+(?=`\]\()/gm) ?? []).sort();
  const namesOf = (list: readonly { name: string }[]) => list.map(({ name }) => name).sort();

  const plugins = EXPORTS.filter(({ name }) => name === "default").map(({ entry }) => entry);
  expect(listedUnder("Plugins for build tools")).toEqual([...plugins, "typemold/register"].sort());
  for (const entry of new Set(EXPORTS.map((it) => it.entry))) {
    const named = EXPORTS.filter((it) => it.entry === entry && it.name !== "default");
    expect.soft(listedUnder(`\`${entry}\``), entry).toEqual(namesOf(named));
  }
  for (const { entry, name, members } of OPTIONS) {
    if (name === "Options") expect.soft(listedUnder("Options of a call")).toEqual(namesOf(members));
    else for (const member of members) expect.soft(under(`\`${entry}\``), name).toContain(`\`${member.name}\``);
  }
});

test("the build puts the manual into llms.txt", () => {
  const text = readFileSync(join(ROOT, "llms.txt"), "utf8");
  for (const page of ["README.md", "docs/api.md", "docs/refused.md", "docs/guides/forms.md"]) {
    const [title] = readFileSync(join(ROOT, page), "utf8").split("\n");
    expect(text).toContain(`<!-- ${page} -->\n\n${title}\n`);
  }
  expect(text).toMatch(/^\| 91001 \| `map\(json\)`/m);
});
