import { expect, test } from "vitest";
import { openPage } from "../hosts/support/browser.js";
import { documented } from "../hosts/support/frameworks-page.js";
import { outputOf } from "../hosts/support/project.js";
import { freePort, LOOPBACK, pageAt } from "../hosts/support/servers.js";
import { StackProject } from "./support/stack.js";

const city = (type: string) => ({ "src/city.ts": `export type City = ${type};\n` });

const PLACE = `const home = tryMap<Address>({ city: "London" });
const place = home.ok ? home.value.label() : home.issues[0].code;`;

/** Astro's starters are not on npm. This is the layout and the tsconfig.json of the minimal one. */
const APP = {
  ...city("string"),
  "package.json": { type: "module", private: true },
  "astro.config.mjs": documented("Vue, Svelte and Astro")[1] as string,
  "tsconfig.json": { extends: "astro/tsconfigs/strict", include: [".astro/types.d.ts", "**/*"], exclude: ["dist"] },
  "src/address.ts": `import type { City } from "./city";
export class Address { city!: City; label() { return "in " + this.city; } }
`,
  "src/pages/index.astro": `---
import { map, tryMap } from "typemold";
import type { Address } from "../address";

interface Person { born: Date }
const { born } = map<Person>({ born: "1815-12-10" });
${PLACE}
---
<html><body><p>{born.getUTCFullYear()} {place}</p><p id="browser"></p></body></html>
<script>
import { tryMap } from "typemold";
import type { Address } from "../address";
${PLACE}
document.getElementById("browser")!.textContent = place;
</script>
`,
  "src/pages/[year].astro": `---
import { map } from "typemold";
export function getStaticPaths() {
  return [{ params: { year: String(map<Date>("1852-11-27").getUTCFullYear()) } }];
}
const { year } = map<{ year: number }>(Astro.params, { coerce: true });
---
<p>{year + 1}</p>
`,
};

const OFFLINE = { ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true" };

const astro = (project: StackProject, ...args: string[]) =>
  project.start(process.execPath, [project.tool("astro/bin/astro.mjs"), ...args], OFFLINE);

async function serve(project: StackProject, command: "dev" | "preview") {
  const port = await freePort();
  astro(project, command, "--host", LOOPBACK, "--port", port);
  await expect.poll(() => pageAt(port)).toContain("1815");
  return openPage(`http://${LOOPBACK}:${port}/`);
}

test.each(["6.0", "7.1"] as const)(
  "astro build compiles the frontmatter and the browser's script on TypeScript %s, and an error has its line",
  async (version) => {
    const project = new StackProject("astro", APP, version);
    await outputOf(astro(project, "build").finished);
    expect(project.read("dist/1852/index.html")).toContain("<p>1853</p>");
    const { texts, errors } = await serve(project, "preview");
    await expect.poll(texts("body > p")).toEqual(["1815 in London", "in London"]);
    expect(errors).toEqual([]);

    project.write(city("symbol"));
    const { status, output } = await astro(project, "build").finished;
    expect(output).toMatch(/index\.astro\(7,14\): error TS91\d{3}/);
    expect(status).toBe(1);
  },
);

test("astro dev follows an edited type in both", async () => {
  const project = new StackProject("astro", APP, "7.1");
  const { texts } = await serve(project, "dev");
  await expect.poll(texts("body > p")).toEqual(["1815 in London", "in London"]);
  project.write(city("number"));
  await expect.poll(texts("body > p")).toEqual(["1815 invalid_type", "invalid_type"]);
});
