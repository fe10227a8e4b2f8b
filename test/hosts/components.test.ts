import { describe, expect, test } from "vitest";
import { tsconfig } from "./support/app.js";
import { open } from "./support/browser.js";
import { documented } from "./support/frameworks-page.js";
import { outputOf, TestProject, type Files } from "./support/project.js";

const [VUE_CONFIG = "", , VUE_EXAMPLE = ""] = documented("Vue, Svelte and Astro");
const SERVER = 'server: { headers: { "Content-Security-Policy": "script-src \'self\';" } }, plugins:';

/** `Address` is imported as a type only, and `City` lies one import further. The last call is on line 10. */
const SCRIPT = `import { map, tryMap } from "typemold";
import type { Address } from "./address";

interface Person { name: string; born: Date }
class Pet { name = ""; greet() { return "with " + this.name; } }

const { name, born, ...others } = map<Person>({ name: "Ada", born: "1815-12-10", title: "Countess" });
const pet = map<Pet>({ name: "Puff" });
const home = tryMap<Address>({ city: "London" });
const place = home.ok ? home.value.label() : home.issues[0].code;
const text = [name, born.getUTCFullYear(), ...Object.values(others), pet.greet(), place].join(" ");`;

const city = (type: string) => ({ "src/city.ts": `export type City = ${type};\n` });

const SHARED = {
  ...city("string"),
  "package.json": { type: "module" },
  "tsconfig.json": tsconfig({ module: "preserve", lib: ["es2022", "dom"], verbatimModuleSyntax: true }),
  "index.html": '<div id="app"></div><input><script type="module" src="/src/main.ts"></script>',
  "src/address.ts": `import type { City } from "./city";
export class Address { city!: City; label() { return "in " + this.city; } }
`,
};

const VUE = {
  "vite.config.js": VUE_CONFIG.replace("plugins:", SERVER),
  "src/main.ts": `import { createApp } from "vue";
import App from "./App.vue";
createApp(App).mount("#app");`,
  "src/Child.vue": VUE_EXAMPLE,
  "src/App.vue": `<script setup lang="ts">
${SCRIPT}
import Child from "./Child.vue";
</script>
<template><p>{{ text }}</p><Child /></template>
<style scoped>p { color: green }</style>`,
};

const SVELTE = {
  "vite.config.js": `import { svelte } from "@sveltejs/vite-plugin-svelte";
import typemold from "typemold/vite";
export default { ${SERVER} [svelte(), typemold()] };`,
  "src/main.ts": `import { mount } from "svelte";
import App from "./App.svelte";
mount(App, { target: document.getElementById("app")! });`,
  "src/Child.svelte": `<script lang="ts">
  import { map } from "typemold";
  interface Meeting { at: Date }
  let { input }: { input: unknown } = $props();
  const meeting = $derived(map<Meeting>(input));
</script>
<p>{meeting.at.getUTCFullYear()}</p>`,
  "src/App.svelte": `<script lang="ts">
${SCRIPT}
import Child from "./Child.svelte";
</script>
<p>{text}</p><Child input={{ at: "2030-05-01" }} />
<style>p { color: green }</style>`,
};

const FITS = ["Ada 1815 with Puff in London", "2030"];
const AFTER_EDIT = ["Ada 1815 with Puff invalid_type", "2030"];

describe.each([
  ["vue", "7.1", VUE as Files],
  ["svelte", "6.0", SVELTE],
] as const)("a .%s file on TypeScript %s", (extension, version, files) => {
  const APP = `src/App.${extension}`;
  const BUILD_ERROR = `${APP}(10,14): error TS91`;

  test("is built into a page that maps, and an error has its line", async () => {
    const project = new TestProject(version, { ...SHARED, ...files });
    const build = () => project.node(project.tool("vite/bin/vite.js"), "build");
    await outputOf(build());
    const { errors, texts } = await open(project, "preview");
    await expect.poll(texts("p")).toEqual(FITS);
    expect(errors).toEqual([]);

    project.write(city("symbol"));
    expect(await build()).toEqual({ status: 1, output: expect.stringContaining(BUILD_ERROR) });
  });

  test("follows a type that is edited in it or two imports away, then an error and its fix", async () => {
    const project = new TestProject(version, { ...SHARED, ...files });
    const { page, errors, texts } = await open(project, "dev");
    await expect.poll(texts("p")).toEqual(FITS);
    await page.locator("input").fill("not reloaded");

    project.write(city("number"));
    await expect.poll(texts("p")).toEqual(AFTER_EDIT);
    project.write({ [APP]: project.read(APP).replace("born: Date", "born: Date; title?: string") });
    await expect.poll(texts("p")).toEqual(["Ada 1815 Countess with Puff invalid_type", "2030"]);
    expect(await page.locator("input").inputValue()).toBe("not reloaded");
    expect(errors).toEqual([]);

    project.write(city("symbol"));
    await expect.poll(texts("vite-error-overlay .message-body")).toEqual([expect.stringContaining(BUILD_ERROR)]);
    project.write(city("string"));
    await expect.poll(texts("p")).toEqual(["Ada 1815 Countess with Puff in London", "2030"]);
  });
});

test("a call works in the macros that Vue moves out of a script with constants or classes", async () => {
  const project = new TestProject("7.1", {
    ...SHARED,
    "vite.config.js": VUE_CONFIG,
    "src/Constant.vue": `<script setup lang="ts">
import { is, map } from "typemold";
import type { Address } from "./address";
const CITY = "London";
const { home = map<Address>({ city: CITY }) } = defineProps<{ home?: Address }>();
defineEmits({ save(day: unknown) {
  void day
  map<Date>(day)
  return is<string>(day)
} });
</script>
<template>{{ home.label() }}</template>`,
    "src/Class.vue": `<script setup lang="ts">
import { map } from "typemold";
class Year { value!: number }
const props = withDefaults(defineProps<{ born?: Date }>(), { born: () => map<Date>("1815-12-10") });
const year = defineModel({ default: () => map<number>(1852), get: (value) => map<Year>({ value }) });
</script>
<template>{{ props.born.getUTCFullYear() }} {{ year.value }}</template>`,
    "src/main.ts": `import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import Class from "./Class.vue";
import Constant from "./Constant.vue";
console.log(await renderToString(createSSRApp(Constant)), await renderToString(createSSRApp(Class)));
console.log(Constant.emits.save("1815-12-10"));`,
  });
  await outputOf(project.node(project.tool("vite/bin/vite.js"), "build", "--ssr", "src/main.ts"));
  expect(await outputOf(project.node("dist/main.js"))).toBe("in London 1815 1852\ntrue");
});
