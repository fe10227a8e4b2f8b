import { expect, test } from "vitest";
import { documented } from "../hosts/support/frameworks-page.js";
import { outputOf } from "../hosts/support/project.js";
import { freePort, LOOPBACK, pageAt } from "../hosts/support/servers.js";
import { StackProject } from "./support/stack.js";

const city = (type: string) => ({ "src/lib/city.ts": `export type City = ${type};\n` });

const PLACE = `import { tryMap } from "typemold";
import type { Address } from "$lib/address";
const home = tryMap<Address>({ city: "London" });
const place = home.ok ? home.value.label() : home.issues[0].code;`;

/** The layout of the minimal template. The tsconfig that it extends is not there until Vite has started. */
const APP = {
  ...city("string"),
  "package.json": { type: "module", private: true },
  "vite.config.ts": documented("SvelteKit")[0] as string,
  "tsconfig.json": { extends: "./.svelte-kit/tsconfig.json", compilerOptions: { strict: true, skipLibCheck: true } },
  "src/app.html": "<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>\n",
  "src/lib/address.ts": `import type { City } from "./city";
export class Address { city!: City; label() { return "in " + this.city; } }
`,
  "src/routes/+page.server.ts": `${PLACE}
export const load = () => ({ place });
`,
  "src/routes/+page.svelte": `<script lang="ts">
${PLACE}
let { data } = $props();
</script>
<p>{data.place}, {place}</p>
`,
};

const vite = (project: StackProject, ...args: string[]) => project.startNode(project.tool("vite/bin/vite.js"), ...args);

async function serve(project: StackProject, command: "dev" | "preview") {
  const port = await freePort();
  vite(project, command, "--host", LOOPBACK, "--port", port);
  return () => pageAt(port);
}

test("SvelteKit builds a page and its server's load function", async () => {
  const project = new StackProject("sveltekit", APP, "6.0");
  await outputOf(vite(project, "build").finished);
  await expect.poll(await serve(project, "preview")).toContain("<p>in London, in London</p>");
});

test("its dev server follows an edited type in both", async () => {
  const project = new StackProject("sveltekit", APP, "7.1");
  const page = await serve(project, "dev");
  await expect.poll(page).toContain("<p>in London, in London</p>");
  project.write(city("number"));
  await expect.poll(page).toContain("<p>invalid_type, invalid_type</p>");
});
