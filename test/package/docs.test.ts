import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";

const PAGES = [
  "README.md",
  "examples/README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page: string, language: string) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms")), ([, code]) => code);

test("every TypeScript example compiles, and prints what its comments say", () => {
  const examples = PAGES.flatMap((page) =>
    blocksOf(page, "ts").map((code, i) => ({ name: `${page.replace(/\W/g, "-")}-${i}`, code })),
  );
  const project = createProject(Object.fromEntries(examples.map(({ name, code }) => [`${name}.ts`, code])), {
    compilerOptions: { types: ["node"] },
    packages: ["@types/node", "yaml", "@standard-schema/spec", "ajv"],
  });
  project.build();
  expect(examples.length).toBeGreaterThan(20);
  for (const { name, code } of examples) {
    const promised = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm), ([, text]) => text);
    expect.soft(project.node(`out/${name}.js`).trimEnd(), name).toBe(promised.join("\n"));
  }
});

test("the README shows the code that is really generated", () => {
  const source = blocksOf("README.md", "ts").find((code) => code.includes("interface Item"));
  const shown = blocksOf("README.md", "text").find((code) => code.startsWith("function "));
  expect(createProject({ "main.ts": source ?? "" }).changes()?.declarations).toContain(shown);
});

test("every build error and warning has a row in the docs", () => {
  const files = readdirSync(join(ROOT, "transformer/catalogue"));
  const codes = files.flatMap((name) => read(`transformer/catalogue/${name}`).match(/\b9[12]\d{3}(?=,)/g) ?? []);
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter((code) => !read("docs/refused.md").includes(`| ${code} `))).toEqual([]);
});

test("every link within the repository leads somewhere", () => {
  const anchorsOf = (page: string) =>
    Array.from(read(page).matchAll(/^#+ (.*)$/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([\w-]+))?\)/g)).flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
