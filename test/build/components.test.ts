// Components through the real frameworks are in test/hosts and test/stacks.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createCompiler } from "../../transformer/hosts/compiler.js";
import { createProject } from "../support/project.js";

const IMPORT = 'import { map, is, type MapperFor } from "typemold";';
const compilerOptions = { module: "esnext", moduleResolution: "bundler" };

function open(files: Record<string, string>) {
  const { folder } = createProject(files, { compilerOptions });
  const compiler = createCompiler({ tsconfig: folder });
  onTestFinished(() => compiler.close());
  const at = (name: string) => join(folder, name);
  const compile = (name: string, text = readFileSync(at(name), "utf8")) => compiler.compile(at(name), text);
  return { at, compile };
}

/** A line that ends in a code must get that error, and no other line any. */
const MARKED = {
  "template.vue": `<template>
  <template v-if="a > b">{{ map<number>(1) }}</template> 91054
  <p :title="is<string>(a) ? 'map(a)' : ''" title="map(a)">map(a)</p> 91054
  <p @click="load<{ a: 1 }>(\`\${a}\`)" /> 91054
  <p v-for="it in list.map(String)">{{ load(a, mine) }} {{ "map(a)" }}</p>
  <!-- {{ map(a) }} <script>map(a)</script> -->
  <code v-pre>{{ map<number>(1) }}</code>
</template>
<docs>{{ map(a) }}</docs>
<script setup generic="T extends Array<string>" lang='ts'>${IMPORT}
function load<T>(input: unknown, mapper?: MapperFor<T>) { return mapper!.map(input); }
map<symbol>(1); // 91013
</script>`,
  "untyped.vue": `<script>\r\n${IMPORT}\r\nmap<number>(1); // 91055\r\nmap(1); // 91055\r\n</script>`,
  "pug.vue": `<template lang="pug">\np(:a="map(1)") 91054\n</template><script setup lang="ts">${IMPORT}</script>`,
  "template.svelte": `<svelte:head><script type="module">${IMPORT}
  map(1); // 91056
</script></svelte:head>
<p class="a {map<string>(a)}">it's map(a)</p> 91054
{@html \`<script>map(a)</script>\`} {"}"} {list.map(String)}
{#if is<number>(a)}{/if} 91054
<script lang="ts">${IMPORT}
map<symbol>(1); // 91013
</script>
<style>p { color: map(a) }</style>`,
  "untyped.svelte": `<script>${IMPORT}\nmap<number>(1); // 91055\n</script>`,
  "page.astro": `---
${IMPORT}
const rule = "---";
map<symbol>(1); // 91013
---
{list.map((it) => <p>don't, it is (so) {it}</p>)} it's
{list.map((it) => <code>map(a)</code>)}
<Card user={map<number>(1)} /> 91054
<pre is:raw>{map(a)}</pre>
<script is:inline define:vars={{ a: map<number>(1) }}></script> 91054
<script type="module">${IMPORT}
map(1); // 91056
</script>
{shown && <script>${IMPORT}
map<symbol>(1); // 91013
</script>}`,
};

test("an error has its line in the component, and a call that cannot be compiled is one", () => {
  const { at, compile } = open(MARKED);
  for (const [name, text] of Object.entries(MARKED)) {
    const expected = text.split(/\r?\n/).flatMap((line, i) => {
      const code = / (91\d{3})$/.exec(line)?.[1];
      return code ? { fileName: at(name), line: i + 1, code: Number(code) } : [];
    });
    expect.soft(compile(name)?.diagnostics, name).toMatchObject(expected);
  }
});

test("a component's types and classes are followed from any file, and through edits", () => {
  const card = (key: string) => `<script lang="ts">export class Card { ${key} = 1 }\nclass Own { a = 1 }
export interface Hidden { own: Own }</script>`;
  const { at, compile } = open({
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, strict: true }, include: ["src/*.ts"] }),
    "src/shim.d.ts": 'declare module "*.vue" { const component: object; export default component; }',
    "far/Card.vue": card("first"),
    "src/main.ts": `${IMPORT}\nimport type { Card } from "../far/Card.vue";\nmap<Card>(1);`,
    "src/Plain.svelte": "<p>{text.trim()}</p>",
    "src/Plain.svelte.ts": "export interface State { count: number }",
  });
  const main = compile("src/main.ts");
  expect(main?.code).toMatch(/import \* as \w+ from "\.\.\/far\/Card\.vue";.*first/s);
  expect(main?.dependencies.filter((name) => name.includes("Card"))).toEqual([at("far/Card.vue")]);
  writeFileSync(at("far/Card.vue"), card("second"));
  expect(compile("src/main.ts")?.code).toContain("second");

  expect(compile("src/Plain.svelte")).toBeUndefined();
  const script = (code: string) => `<script lang="ts">${IMPORT}\n${code}</script>`;
  const state = script('import type { State } from "./Plain.svelte.js"; map<State>(1)');
  expect(compile("src/Plain.svelte", state)?.code).toContain("count");
  const unsaved = compile("src/New.vue", script('import type { Hidden } from "../far/Card.vue"; map<Hidden>(1)'));
  expect(unsaved?.diagnostics[0]?.message).toMatch(/Card\.vue(?!\.ts)/);
  expect(compile("src/New.vue", script('import type { A } from "./Lost.vue"; map<A>(1)'))?.diagnostics).toHaveLength(1);
});

test("every line keeps its number, and no key ends the script", () => {
  const text = `<script lang="ts">${IMPORT}
map<
  { "<\\/script><!--": string }
>(1); // the end</script>
<p>last</p>`;
  const { code = "" } = open({ "a.svelte": text }).compile("a.svelte") ?? {};
  expect(code).toContain(String.raw`/script>\x3C!--"`);
  expect(code.split("\n").indexOf("<p>last</p>")).toBe(4);
  // One ends the script, and one the module script that holds the mappers.
  expect(code.match(/<\/script|<!--/g)).toEqual(["</script", "</script"]);
});
