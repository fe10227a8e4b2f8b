// Components through the real frameworks are in test/hosts and test/stacks.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createCompiler } from "../../../transformer/hosts/compiler.js";
import { createProject, ROOT } from "../../support/project.js";

const IMPORT = 'import { map, is, type MapperFor } from "typemold";';
const compilerOptions = { module: "esnext", moduleResolution: "bundler" };

const CURRENT = { svelte: "svelte", astroParser: "@astrojs/compiler-rs" };
const EARLIER = { svelte: "svelte-4", astroParser: "@astrojs/compiler" };

/** Of Astro it has only the parser, where a package manager that does not hoist would put it. */
function open(files: Record<string, string>, { svelte, astroParser } = CURRENT) {
  const astro = { "node_modules/astro/package.json": JSON.stringify({ dependencies: { [astroParser]: "*" } }) };
  const { folder } = createProject({ ...astro, ...files }, { compilerOptions, packages: ["vue"] });
  const link = (name: string, place: string) =>
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", place), "junction");
  mkdirSync(join(folder, "node_modules/astro/node_modules/@astrojs"), { recursive: true });
  link(astroParser, `astro/node_modules/${astroParser}`);
  link(svelte, "svelte");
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
<p class="a {map(a)}">it's map(a)</p> 91054
{@html \`<script>map(a)</script>\`} {"}"} {list.map(String)}
{#if is(a)}!{/if} 91054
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
  "unusual.vue": `<template>
  <textarea><p :title="map(a)"></textarea>
  <div v-pre><div></div>{{ map(a) }}</div>
  <p>{{ /map(a)/.test(a) /* map(a) */ }} {{ \`map(a)\` }} {{ list.map((is) => is(a)) }} {{ f(map.size) }}</p>
  <p :title=map(a) /> 91054
  <p :[map(a)]="1" /> 91054
  <p @click="a++; map (a)" /> 91054
  <p v-for="(it, i) of map<number[]>(a)" /> 91054
  <Card #default="{ a = map?.(1) }" /> 91054
</template>
<script setup lang="ts">${IMPORT}</script>
<style>p { color: v-bind("map(color)") }</style> 91054`,
  "unusual.svelte": `<p title="<script>">{a && /[{']/.test(a)} {list.map((is) => is(a))}</p>
<div><script lang="ts">${IMPORT}
  map<number>(1); // 91056
</script></div>
{map (a)} 91054
<script context="module" type="module">import { is, map } from "typemold";
map(1); // 91055
</script>`,
  "scss.svelte": `<script lang="ts">${IMPORT}
map<symbol>(1); // 91013
</script>
{map(a)} 91054
<style lang="scss">$gap: 1px; // it's {
p { @include wide { margin: #{$gap} } }</style>`,
  "preprocessed.svelte": `{% a language of its own %}
<script lang="ts">${IMPORT}
map<symbol>(1); // 91013
</script>`,
  "unusual.astro": `---
${IMPORT}
const page = \`é😀
---
\`;
map<symbol>(1); // 91013
---
<p title="{map(a)}">é😀</p>
{list.map((it) => <p>map(a) {it} is(b)<br /></p>)}
{list.map((it) => <p>{it}</p>).concat(map(a))} 91054
<p>{map<Date>(a)}</p> 91054
<p {...map(a)} /> 91054
<p title=\`\${map(a)}\` /> 91054
<script>${IMPORT} // é😀
map<symbol>(1); // 91013
</script>`,
  "bare.astro": `<p>---</p><script></script><script>${IMPORT}\nmap<symbol>(1); // 91013\n</script>`,
};

test.each([
  ["the current parsers", CURRENT, "\n"],
  ["the current parsers and CRLF", CURRENT, "\r\n"],
  ["those of Svelte 4 and Astro 6", EARLIER, "\n"],
  ["those of Svelte 4 and Astro 6, and CRLF", EARLIER, "\r\n"],
])("an error has its line in the component, and a call that cannot be compiled is one, with %s", (_, parsers, eol) => {
  const files = Object.entries(MARKED).map(([name, text]) => [name, text.replace(/\r?\n/g, eol)] as const);
  const { at, compile } = open(Object.fromEntries(files), parsers);
  for (const [name, text] of files) {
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

test("a call in a template is named, at its column", () => {
  const { compile } = open({ "a.svelte": `<script lang="ts">${IMPORT}</script>\n<p>{1 + map<number>(a)}</p>` });
  expect(compile("a.svelte")?.diagnostics).toMatchObject([
    { line: 2, column: 9, message: expect.stringMatching(/\bmap is called in the template/) },
  ]);
});

test.each([
  [CURRENT, "<script module "],
  [EARLIER, '<script context="module" '],
])("the mappers go in a module script that the installed Svelte knows", (parsers, tag) => {
  const { compile } = open({ "a.svelte": `<script lang="ts">${IMPORT} map<{ a: 1 }>(1)</script>` }, parsers);
  expect(compile("a.svelte")?.code).toContain(tag);
});

test("a framework that is not installed is an error only for its own components", () => {
  const { folder } = createProject({ "a.astro": "<p />", "main.ts": `${IMPORT} map<Date>(1);` }, { compilerOptions });
  const compiler = createCompiler({ tsconfig: folder });
  onTestFinished(() => compiler.close());
  const compile = (name: string) => compiler.compile(join(folder, name), readFileSync(join(folder, name), "utf8"));
  expect(compile("main.ts")?.diagnostics).toEqual([]);
  expect(() => compile("a.astro")).toThrow(/cannot find "astro".*a\.astro: npm install -D astro/);
});

test("a component whose scripts Svelte cannot tell apart is an error, and is not left uncompiled", () => {
  const script = `<script lang="ts">${IMPORT} map<Date>(1)</script>`;
  expect(() => open({ "a.svelte": script + script }).compile("a.svelte")).toThrow(/Svelte cannot parse .*a\.svelte/);
});
