import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../../support/project.js";

const MAIN = `import { map } from "typemold";
console.log(map<{ userId: number }>({ user_id: 1 }).userId);`;
const OPTIONS = { module: "nodenext", strict: true, skipLibCheck: true, types: [], rootDir: ".", outDir: "out" };
const PLUGINS = [{ transform: "typemold/transformer", keys: "snake_case" }];

const ENCODINGS = {
  "UTF-8 with a mark": (text: string) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

test.each(Object.entries(ENCODINGS))("a tsconfig in %s gives its plugin entry and references", (_, encode) => {
  const project = createProject({
    "main.ts": MAIN,
    "lib/tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, composite: true, lib: ["es2022"] } }),
    "lib/one.ts": "export const one = 1;",
  });
  const config = {
    compilerOptions: { ...OPTIONS, plugins: PLUGINS },
    files: ["main.ts"],
    references: [{ path: "lib" }],
  };
  writeFileSync(join(project.folder, "tsconfig.json"), encode(JSON.stringify(config)));
  expect(project.run()).toBe("1");
  expect(existsSync(join(project.folder, "lib/out/one.js"))).toBe(true);
});

test.each(Object.entries(ENCODINGS))("init edits a tsconfig in %s, and keeps it so", (_, encode) => {
  const text = '{\n  // Größe\n  "compilerOptions": {}\n}\n';
  const project = createProject({ "tsconfig.json": text });
  const path = join(project.folder, "tsconfig.json");
  const afterInit = () => (project.node(join(ROOT, "dist/cjs/hosts/cli.js"), "init"), readFileSync(path));
  const plain = afterInit().toString();
  expect(plain).toContain("typemold/transformer");
  writeFileSync(path, encode(text));
  expect(afterInit()).toEqual(encode(plain));
});

test("a package's own choice of tsconfig is the one that is extended", () => {
  const project = createProject({
    "main.ts": MAIN,
    "tsconfig.json": JSON.stringify({ extends: "preset", compilerOptions: OPTIONS }),
    "node_modules/preset/package.json": JSON.stringify({ tsconfig: "./snake.json" }),
    "node_modules/preset/snake.json": JSON.stringify({ compilerOptions: { plugins: PLUGINS } }),
    "node_modules/preset/tsconfig.json": "{}",
  });
  expect(project.run()).toBe("1");
});
