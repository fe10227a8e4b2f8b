import { spawn } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createProject, ROOT } from "../../support/project.js";

const COUNT = 12;
const range = Array.from({ length: COUNT }, (_, n) => n);
const next = (n: number) => (n + 1) % COUNT;

const entity = (n: number, more = "") => `import type { Entity${next(n)} } from "./entity${next(n)}.js";
  export class Entity${n} { id!: number; name${n}?: string; at?: Date; next?: Entity${next(n)}; all?: Entity${next(n)}[]; ${more} }`;

const calls = (n: number) => `import { map, parse, stringify } from "typemold";
  import type { Entity${n} } from "./entity${n}.js";
  export const load = (row: unknown) => map<Entity${n}>(row);
  export const echo = (text: string) => stringify<Entity${n}[]>(parse<Entity${n}[]>(text));`;

const model = (ending = "") =>
  Object.fromEntries(
    range.flatMap((n) => [
      [`entity${n}.ts`, entity(n)],
      [`calls${n}${ending}.ts`, calls(n)],
    ]),
  );

const main = (ending = "") => `import { echo, load } from "./calls3${ending}.js";
  console.log(load({ id: 1, next: { id: 2 } }).next?.constructor.name, echo('[{"id":1,"next":{"id":2,"added":3}}]'));`;

const sharedIn = (folder: string) => readdirSync(join(folder, "_typemold")).sort();

test.each(["module", "commonjs"] as const)("as %s, files that repeat each other share one copy", (type) => {
  const project = createProject(
    {
      ...model(),
      // It calls as it loads, and the shared code leads back to it.
      "entity0.ts": `import { map } from "typemold"; ${entity(0, "static readonly NONE = map<Entity0>({ id: 0 });")}
        export const first = map<Entity0>({ id: 1, next: { id: 2, next: { id: 3 } } });`,
      "own.ts": `import { map } from "typemold"; import type { Entity1 } from "./entity1.js";
        class Own { entity!: Entity1; } export const own = map<Own>({ entity: { id: 1 } }) instanceof Own;`,
      "twin.ts": `import { map } from "typemold"; import type { Entity1 } from "./entity1.js";
        class Own { entity!: Entity1; } export const twin = map<Own>({ entity: { id: 1 } }) instanceof Own;`,
      "loud.ts": `console.log("loud"); export class Loud { id!: number; }`,
      ...Object.fromEntries(
        ["a", "b"].map((name) => [
          `${name}.ts`,
          `import { map } from "typemold"; import type { Loud } from "./loud.js"; export const f = () => map<Loud>({});`,
        ]),
      ),
      "main.ts": `${main()} import { first, Entity0 } from "./entity0.js"; import { own } from "./own.js"; import { twin } from "./twin.js";
        console.log(first.next?.next?.constructor.name, Entity0.NONE instanceof Entity0, own, twin);`,
    },
    { type },
  );
  expect(project.run()).toBe('Entity4 [{"id":1,"next":{"id":2}}]\nEntity2 true true true');
  const out = join(project.folder, "out");
  expect(statSync(join(out, "calls3.js")).size).toBeLessThan(4000);
  const code = sharedIn(out).map((name) => readFileSync(join(out, "_typemold", name), "utf8"));
  expect(code.join().match(/function stringifyEntity5\d*\(|function (?:write|serialize)Entity5\d*\(/g)).toHaveLength(1);
});

test("an incremental build follows an edit, removes what is stale, and restores what is lost", () => {
  const project = createProject({ ...model(), "main.ts": main() }, { compilerOptions: { incremental: true } });
  const out = join(project.folder, "out");
  project.build();
  const before = sharedIn(out);
  writeFileSync(join(project.folder, "entity4.ts"), entity(4, "added?: number;"));
  project.build();
  expect(sharedIn(out)).toHaveLength(before.length);
  expect(sharedIn(out)).not.toEqual(before);
  rmSync(join(out, "_typemold"), { recursive: true });
  expect(project.run()).toBe('Entity4 [{"id":1,"next":{"id":2,"added":3}}]');
});

test("a watcher follows the options module for all files, though one of them imports it", async () => {
  const wire = (entries: string) => `import { options } from "typemold"; export default options({ ${entries} });`;
  const project = createProject(
    {
      ...model(),
      "wire.ts": wire(""),
      "calls0.ts": `${calls(0)} export { default as wire } from "./wire.js";`,
      "main.ts": main(),
    },
    { plugin: { options: "./wire.ts" } },
  );
  const watcher = spawn(process.execPath, [join(ROOT, "dist/cjs/hosts/cli.js"), "build", "--watch"], {
    cwd: project.folder,
  });
  onTestFinished(() => void watcher.kill());
  let output = "";
  watcher.stdout.on("data", (chunk) => (output += String(chunk)));
  const built = (times: number) =>
    expect.poll(() => output.split("Found 0").length, { timeout: 60_000 }).toBeGreaterThan(times);
  await built(1);
  writeFileSync(join(project.folder, "wire.ts"), wire('unknownKeys: "reject"'));
  await built(2);
  expect(() => project.node("out/main.js")).toThrow('unknown key "added"');
});

test("a shared module names a source as the compiler would", () => {
  const project = createProject(
    {
      ...model(),
      "package.json": JSON.stringify({ type: "module", imports: { "#tag.ts": "./tag.cjs" } }),
      "tag.cjs": "exports.Tag = class Tag {};",
      "tag.d.cts": "export class Tag { id: number }",
      "view.tsx": "export class View { id!: number }",
      "entity4.ts": `import type { View } from "./view.tsx"; import type { Tag } from "#tag.ts";
        ${entity(4, "view?: View; tag?: Tag;")}`,
      "calls0.ts": `import type {} from "./view.tsx"; ${calls(0)}`,
    },
    { compilerOptions: { jsx: "preserve", rewriteRelativeImportExtensions: true } },
  );
  project.build();
  const out = join(project.folder, "out");
  const code = sharedIn(out).map((name) => readFileSync(join(out, "_typemold", name), "utf8"));
  expect(code.join()).toContain('"../view.jsx"');
  expect(code.join()).toContain('"#tag.ts"');
});

test("generate shares too, and its check knows the shared files", () => {
  const project = createProject({ ...model(".mold"), "main.ts": main(".gen") });
  const generate = (...flags: string[]) => project.node(join(ROOT, "dist/cjs/hosts/cli.js"), "generate", ...flags);
  generate();
  const before = sharedIn(project.folder);
  expect(statSync(join(project.folder, "calls3.gen.ts")).size).toBeLessThan(4000);
  generate("--check");
  writeFileSync(join(project.folder, "entity4.ts"), entity(4, "added?: number;"));
  expect(() => generate("--check")).toThrow("_typemold");
  generate();
  expect(sharedIn(project.folder)).toHaveLength(before.length);
  project.node("node_modules/typescript/bin/tsc");
  expect(project.node("out/main.js").trim()).toBe('Entity4 [{"id":1,"next":{"id":2,"added":3}}]');
});
