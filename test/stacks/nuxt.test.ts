import { expect, test } from "vitest";
import { documented } from "../hosts/support/frameworks-page.js";
import { outputOf } from "../hosts/support/project.js";
import { freePort, LOOPBACK, pageAt } from "../hosts/support/servers.js";
import { StackProject } from "./support/stack.js";

const city = (type: string) => ({ "shared/city.ts": `export type City = ${type};\n` });

const PLACE = `const home = tryMap<Address>({ city: "London" });
const place = home.ok ? home.value.label() : home.issues[0].code;`;

/** Nuxt's starter is not on npm. This is its layout and its tsconfig.json, with a page and a server route. */
const APP = {
  ...city("string"),
  "package.json": { type: "module", private: true },
  "nuxt.config.ts": documented("Nuxt")[0] as string,
  ".nuxtrc": "telemetry=false\ndevtools.enabled=false\n",
  "tsconfig.json": {
    files: [],
    references: ["app", "server", "shared", "node"].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
  },
  "shared/address.ts": `import type { City } from "./city";
export class Address { city!: City; label() { return "in " + this.city; } }
`,
  "app/app.vue": "<template><NuxtPage /></template>\n",
  "app/pages/index.vue": `<script setup lang="ts">
import { map, tryMap } from "typemold";
import type { Address } from "#shared/address";

definePageMeta({ name: "home" });
interface Person { born: Date }
const { born } = map<Person>({ born: "1815-12-10" });
${PLACE}
</script>
<template><p>{{ born.getUTCFullYear() }} {{ place }}</p></template>
`,
  "server/api/place.ts": `import { tryMap } from "typemold";
import type { Address } from "#shared/address";

export default defineEventHandler(() => {
${PLACE}
return place;
});
`,
};

const nuxt = (project: StackProject, ...args: string[]) =>
  project.startNode(project.tool("nuxt/bin/nuxt.mjs"), ...args);

test.each(["6.0", "7.1"] as const)(
  "nuxt build compiles a page and a server route on TypeScript %s",
  async (version) => {
    const project = new StackProject("nuxt", APP, version);
    await outputOf(nuxt(project, "build").finished);
    const port = await freePort();
    project.start(process.execPath, [".output/server/index.mjs"], { HOST: LOOPBACK, PORT: port });
    await expect.poll(() => pageAt(port, "/api/place")).toBe("in London");
    expect(await pageAt(port)).toContain("<p>1815 in London</p>");
  },
);

test("nuxt dev follows an edited type in both", async () => {
  const project = new StackProject("nuxt", APP, "7.1");
  const port = await freePort();
  nuxt(project, "dev", "--no-fork", "--host", LOOPBACK, "--port", port);
  await expect.poll(() => pageAt(port, "/api/place")).toBe("in London");
  await expect.poll(() => pageAt(port)).toContain("<p>1815 in London</p>");
  project.write(city("number"));
  await expect.poll(() => pageAt(port, "/api/place")).toBe("invalid_type");
  await expect.poll(() => pageAt(port)).toContain("<p>1815 invalid_type</p>");
});
