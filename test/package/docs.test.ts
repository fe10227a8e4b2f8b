import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";

const PAGES = [
  "README.md",
  "examples/README.md",
  ...["docs", "docs/guides"].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : [])),
  ),
];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page: string, language: string) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms")), ([, code]) => code);

const isGuide = (page: string) => page.startsWith("docs/guides/");
const { dependencies, devDependencies } = JSON.parse(read("package.json"));
const PACKAGES = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => name !== "typescript");

/** A block whose first line is a comment with a file's name is that file, which the page's other blocks may import. */
function examplesOn(page: string) {
  return ["ts", "tsx"].flatMap((language) =>
    blocksOf(page, language).map((code, i) => {
      const name = /^\/\/ ([\w/-]+)\.tsx?\n/.exec(code)?.[1] ?? `${language}-${i}`;
      return { name: `${page.replace(/\W/g, "-")}/${name}`, language, code };
    }),
  );
}

test.each([
  ["the reference", PAGES.filter((page) => !isGuide(page)), {}],
  [
    "the guides",
    PAGES.filter(isGuide),
    { jsx: "react-jsx", experimentalDecorators: true, emitDecoratorMetadata: true },
  ],
])("every example in %s compiles, and prints what its comments say", (_, pages, compilerOptions) => {
  const examples = pages.flatMap(examplesOn);
  const project = createProject(
    Object.fromEntries(examples.map(({ name, language, code }) => [`${name}.${language}`, code])),
    {
      compilerOptions: { types: ["node"], ...compilerOptions },
      packages: PACKAGES,
      compiler: pages.some(isGuide) ? "typescript-7" : "typescript",
    },
  );
  expect(project.build()).toBe("");
  expect(examples.length).toBeGreaterThanOrEqual(pages.length - 3);
  for (const { name, code } of examples) {
    const promised = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm), ([, text]) => text);
    expect.soft(project.node(`out/${name}.js`).trimEnd(), name).toBe(promised.join("\n"));
  }
});

test("the README shows the code that is really generated", () => {
  const source = blocksOf("README.md", "ts").find((code) => code.includes("interface Item"));
  const shown = blocksOf("README.md", "text").find((code) => code.startsWith("function "));
  expect(createProject({ "main.ts": source ?? "" }).generated()).toContain(shown);
});

test("every build error and warning has a row in the docs, with the anchor that its message points to", () => {
  const files = readdirSync(join(ROOT, "transformer/catalogue"));
  const codes = files.flatMap((name) => read(`transformer/catalogue/${name}`).match(/\b9[12]\d{3}(?=,)/g) ?? []);
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter((code) => !read("docs/refused.md").includes(`| <a id="${code}"></a>${code} `))).toEqual([]);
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
